namespace ShiftReview.Formats.Demo;

/// <summary>What a stream of random numbers is for. Each subject has one of each, so no dataset depends on another being written.</summary>
internal enum DiceUse
{
    Randomisation,
    Subject,
    Laboratory,
    AdverseEvents,
}

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its sequence cannot change with the runtime.</summary>
internal sealed class Dice(int seed, int index, DiceUse use)
{
    private ulong state = Mix(Mix((ulong)seed) + ((ulong)index << 8) + (ulong)use);

    /// <summary>From 0 up to, but not including, 1.</summary>
    public double Fraction() => (Next() >> 11) / (double)(1UL << 53);

    public bool Chance(double probability) => Fraction() < probability;

    /// <summary>Both ends included.</summary>
    public int Between(int lowest, int highest) => lowest + (int)(Fraction() * (highest - lowest + 1));

    public T Pick<T>(IReadOnlyList<T> choices) => choices[Between(0, choices.Count - 1)];

    /// <summary>Close to standard normal: the scaled sum of four uniform numbers.</summary>
    public double Normal()
    {
        var bits = Next();
        var sum = (bits & 0xFFFF) + ((bits >> 16) & 0xFFFF) + ((bits >> 32) & 0xFFFF) + (bits >> 48);
        return ((sum / 65535.0) - 2) * Math.Sqrt(3);
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private ulong Next() => Mix(state += 0x9E3779B97F4A7C15);
}
