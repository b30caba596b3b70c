using System.Text;
using ShiftReview.Core;
using ShiftReview.Core.Datasets;
using ShiftReview.Core.Planning;
using ShiftReview.Core.Plans;
using ShiftReview.Formats.Demo;
using ShiftReview.Formats.Packs;
using ShiftReview.Formats.Reading;

namespace ShiftReview.Formats.Tests.Packs;

internal static class TestPacks
{
    public const string OddArm = "Zoë \"A\" {\\b} ≥5 µg";

    private static readonly PackCover Cover = new(
        "R&D 100% <study>",
        "Cut 1",
        "Version 2",
        [new("adlb.csv", new string('a', 64))],
        "Renée",
        new(2026, 3, 1, 9, 30, 0, TimeSpan.Zero),
        "1.0.0"
    );

    private static readonly Lazy<DataCut> DemoCut = new(() =>
        new DataCut(
            DemoStudy.Datasets.SelectMany(name =>
            {
                using var file = new MemoryStream();
                new DemoStudy { Subjects = 40 }.Write(name, DemoFormat.Csv, file);
                return Read(name, file.ToArray());
            })
        )
    );

    /// <summary>Subjects whose ids a spreadsheet or a file format would misread.</summary>
    public static string[] OddSubjects { get; } = ["=1+1", "1-2", "007", "'quoted", "a<b>&c", "_x000D_", "bell\a", "Núñez"];

    /// <summary>Every type of table, by the automatic plan, for a few parameters of the demo study.</summary>
    public static Pack Demo(PackOptions? options = null, Func<TablePlan, TablePlan>? change = null)
    {
        var plan = AutomaticPlan.For(DemoCut.Value);
        var analysis = new Analysis(plan with { Tables = [.. plan.Tables.Select(change ?? (table => table))] }, DemoCut.Value);
        return new Pack(analysis, analysis.Run().Tables, Cover, options ?? new() { Parameters = ["ALT", "HGB"] });
    }

    /// <summary>One shift table. Subjects alternate between the arms, and every third goes from Normal to High.</summary>
    /// <param name="settings">The table's own, as JSON with single quotes.</param>
    public static Pack Shift(
        string[] subjects,
        string[] arms,
        string settings = "",
        PackOptions? options = null,
        params PackSheet[] sheets
    )
    {
        var lines = subjects
            .SelectMany(
                (id, i) => new[] { ("Baseline", 20, "Y", "2024-01-02"), ("Week 2", i % 3 == 0 ? 50 : 30, "", "2024-01-16") },
                (id, record) => (id, record)
            )
            .Select(each =>
                $"{Quote(each.id)},{Quote(arms[Array.IndexOf(subjects, each.id) % arms.Length])},ALT,ALT (µkat/L),{each.record.Item1},{each.record.Item2},10,40,{each.record.Item3},{each.record.Item4}"
            );
        var cut = new DataCut(
            Read(
                "adlb",
                Encoding.UTF8.GetBytes(
                    string.Join('\n', lines.Prepend("USUBJID,TRTA,PARAMCD,PARAM,AVISIT,AVAL,ANRLO,ANRHI,ABLFL,ADT"))
                )
            )
        );
        var plan = PlanJson.Parse(
            $"{{'tables': [{{'id': 't', 'type': 'shift', 'dataset': 'adlb', {settings}}}]}}".Replace('\'', '"'),
            "plan.json"
        );
        var analysis = new Analysis(plan, cut);
        return new Pack(analysis, analysis.Run().Tables, Cover, options ?? new(), sheets);
    }

    public static string[] Numbered(string prefix, int count) =>
        [.. Enumerable.Range(101, count).Select(number => $"{prefix}{number}")];

    public static byte[] Bytes(this Pack pack, PackFormat format)
    {
        using var file = new MemoryStream();
        format.Write(file, pack, PackProgress.None);
        return file.ToArray();
    }

    private static string Quote(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static IReadOnlyList<Dataset> Read(string name, byte[] csv) =>
        DatasetReader.Read(new MemoryStream(csv), $"{name}.csv", ReadOptions.Default, default);
}
