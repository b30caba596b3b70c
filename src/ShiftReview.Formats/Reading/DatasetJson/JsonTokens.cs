using System.Text.Json;

namespace ShiftReview.Formats.Reading.DatasetJson;

/// <summary>Feeds a JSON reader from a stream, one buffer at a time.</summary>
internal sealed class JsonTokens(Input input, ReadContext context)
{
    private const int MaxTokenLength = 8 << 20;

    private byte[] buffer = new byte[1 << 16];
    private int length;

    public static Utf8JsonReader Start() =>
        new([], isFinalBlock: false, new JsonReaderState(new JsonReaderOptions { AllowMultipleValues = true }));

    public bool TryNext(ref Utf8JsonReader reader)
    {
        while (!reader.Read())
        {
            if (reader.IsFinalBlock)
                return false;
            Refill(ref reader);
        }

        return true;
    }

    public JsonTokenType Next(ref Utf8JsonReader reader) =>
        TryNext(ref reader) ? reader.TokenType : throw context.Truncated("in the middle of its JSON");

    /// <summary>Moves to the last token of the value that starts at the current one.</summary>
    public void Skip(ref Utf8JsonReader reader)
    {
        if (reader.TokenType is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
            return;

        var depth = reader.CurrentDepth;
        do Next(ref reader);
        while (reader.CurrentDepth > depth);
    }

    private void Refill(ref Utf8JsonReader reader)
    {
        var rest = buffer.AsSpan((int)reader.BytesConsumed..length);
        if (rest.Length == buffer.Length)
        {
            if (rest.Length >= MaxTokenLength)
                throw context.Damaged($"one of its values never ends");
            buffer = new byte[4 * buffer.Length];
        }

        rest.CopyTo(buffer);
        var read = input.Fill(buffer.AsSpan(rest.Length));
        length = rest.Length + read;
        reader = new Utf8JsonReader(buffer.AsSpan(0, length), isFinalBlock: read == 0, reader.CurrentState);
    }
}
