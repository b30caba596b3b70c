using System.Text.RegularExpressions;
using ShiftReview.Core.Criteria;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>Finds the tests of a sheet that has a column for each, with the units and ranges in their headers or in the columns beside them.</summary>
internal static partial class WideSheet
{
    private const int MostHeaderRows = 3;

    /// <param name="otherColumns">Columns that are known to be something else.</param>
    /// <param name="subjects">Rows at the top that have no subject may hold units and ranges.</param>
    /// <returns>Every column of numbers, and whether it is plainly a test.</returns>
    public static List<(TestColumnPlan Plan, bool IsSure)> Read(
        Dataset sheet,
        IEnumerable<string> otherColumns,
        Column? subjects = null
    )
    {
        var others = otherColumns.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var free = sheet.Columns.Where(column => !others.Contains(column.Name)).ToList();
        var headerRows = Enumerable
            .Range(0, Math.Min(MostHeaderRows, sheet.RowCount))
            .TakeWhile(row => subjects?.Codes[row] == 0)
            .ToList();
        List<TestColumnPlan> tests = [];
        List<(Column Column, string Owner, string Part)> siblings = [];
        foreach (var column in free)
        {
            var name = FromHeader(column.Name).Code;
            if (Sibling().Match(name) is { Success: true } match && (match.Groups["owner"].Length > 0 || tests.Count > 0))
            {
                // "Unit" with no test in its name belongs to the test on its left.
                siblings.Add(
                    (
                        column,
                        match.Groups["owner"].Length > 0 ? match.Groups["owner"].Value : tests[^1].Code,
                        match.Groups["part"].Value.ToLowerInvariant()
                    )
                );
            }
            else if (!Headers.IsKnown(column.Name) && HoldsNumbers(column, headerRows.Count))
            {
                tests.Add(headerRows.Aggregate(FromHeader(column.Name), (test, row) => Note(test, column.Text(row)) ?? test));
            }
        }

        foreach (var (column, owner, part) in siblings)
        {
            var place = tests.FindIndex(test => Headers.Key(test.Code) == Headers.Key(owner));
            if (place >= 0)
                tests[place] = Attach(tests[place], column, part);
            else if (HoldsNumbers(column, headerRows.Count))
                tests.Add(FromHeader(column.Name));
        }

        // Neutrophils (%) and Neutrophils (10^9/L) keep their whole headers.
        var repeated = PlanRules.Repeated(tests.Select(test => test.Code)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return tests.ConvertAll(test =>
            (repeated.Contains(test.Code) ? test with { Parameter = null } : test, IsPlainlyATest(test))
        );
    }

    public static bool HasRange(TestColumnPlan test) =>
        (test.Range ?? test.RangeColumn ?? test.LowColumn ?? test.HighColumn ?? test.FlagColumn) is not null;

    /// <summary>"ALT (U/L) [7-40]" and "ALT (7-40 U/L)" both give ALT, U/L and 7-40.</summary>
    public static TestColumnPlan FromHeader(string header)
    {
        var test = new TestColumnPlan { Column = header };
        var name = Brackets()
            .Replace(header, bracket =>
            {
                var noted = Note(test, bracket.Groups[1].Value);
                test = noted ?? test;
                return noted is null ? bracket.Value : "";
            })
            .Trim();
        if (TrailingUnit().Match(name) is { Success: true } last && IsUnit(last.Groups[1].Value))
        {
            (test, name) = (test with { Unit = last.Groups[1].Value }, name[..last.Index]);
        }

        return name.Length == 0 || name == header ? test : test with { Parameter = name };
    }

    private static bool HoldsNumbers(Column column, int headerRows) =>
        Contents.AreResults(column)
        || (headerRows > 0 && column.CodeCount <= 2 * (headerRows + 1) && column.Texts.Any(Contents.IsQuantity));

    private static bool IsPlainlyATest(TestColumnPlan test) =>
        HasRange(test) || (test.Unit ?? test.UnitColumn) is not null || TestNames.Recognise(test.Code, test.Code) is not null;

    private static bool IsUnit(string text) =>
        text == "%"
        || text.ToUpperInvariant() is "FL" or "PG" or "MMHG" or "BPM" or "MS" or "MSEC"
        || (text != "1" && Units.LooksLikeOne(text));

    /// <returns>Null unless the text is a unit, a range or both.</returns>
    private static TestColumnPlan? Note(TestColumnPlan test, string text)
    {
        if (RangesBySex.Parse(text) is not null)
            return test with { Range = text };

        var parts = NoteSeparator().Split(RangeLabel().Replace(text, "").Trim());
        if (
            parts is [var only]
            && RangeText.Parse(only) is not null
            && TrailingUnit().Match(only) is { Success: true } unit
            && IsUnit(unit.Groups[1].Value)
        )
        {
            parts = [only[..unit.Index], unit.Groups[1].Value];
        }

        foreach (var part in parts)
        {
            if (IsUnit(part) && !part.Contains('-') && part is not ['<' or '>', ..])
                test = test with { Unit = part };
            else if (RangeText.Parse(part) is not null)
                test = test with { Range = part };
            else
                return null;
        }

        return test;
    }

    private static TestColumnPlan Attach(TestColumnPlan test, Column column, string part) =>
        part switch
        {
            "unit" or "units" or "uom" => test with { UnitColumn = column.Name },
            "flag" or "nrind" or "ind" => test with { FlagColumn = column.Name },
            "lln" or "lo" or "min" or ['l', 'o', 'w', ..] => test with { LowColumn = column.Name },
            "uln" or "hi" or "max" or ['h', 'i', 'g', 'h', ..] or ['u', 'p', ..] => test with { HighColumn = column.Name },
            _ => test with { RangeColumn = column.Name },
        };

    [GeneratedRegex(
        @"^((?<owner>.+?)[ _.:-]+)??((ref(erence)?|normal)[ _.]*)?(?<part>units?|uom|flag|nrind|ind|lln|uln|lo|hi|min|max|(low(er)?|high|upper)([ _]?limit)?|range|ref)( \([0-9]+\))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Sibling();

    [GeneratedRegex(@"\s*[(\[]([^()\[\]]*)[)\]]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[\s,_]+([^\s_]+)$")]
    private static partial Regex TrailingUnit();

    [GeneratedRegex(@";\s*|,\s+")]
    private static partial Regex NoteSeparator();

    [GeneratedRegex(@"\b(ref(erence)?\.?|normal|nr)( range)?:?\s+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RangeLabel();
}
