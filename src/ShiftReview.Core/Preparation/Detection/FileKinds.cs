using ShiftReview.Core.Datasets;
using ShiftReview.Core.Plans;
using static ShiftReview.Core.Preparation.Detection.RoleGroups;

namespace ShiftReview.Core.Preparation.Detection;

/// <summary>Tells what one file holds.</summary>
internal static class FileKinds
{
    public static DatasetKind Of(Dataset dataset)
    {
        var columns = new ColumnGuess(dataset);
        if (dataset.RowCount == 0 || IsEvents(dataset))
            return DatasetKind.Other;
        if (dataset.Name.ToUpperInvariant() is "ADSL" or "DM" && columns.Has(Role.Subject))
            return DatasetKind.Subjects;

        var isCdisc = columns.IsCdisc;
        if (!isCdisc)
        {
            columns.ByHeader([.. OfSubject, .. OfSample, .. OfTest, .. OfResult]);
            columns.RangeByHeader();
        }

        if (columns.HasTest && columns.HasResult)
            return DatasetKind.Results;
        if (columns[Role.Subject] is not { CodeCount: > 1 } subjects)
            return columns.HasTest && columns.HasRanges ? DatasetKind.Ranges : DatasetKind.Other;

        var ids =
            columns.Find(Headers.Site) is { } site && !isCdisc
                ? ColumnOperations.Combine("", site, subjects, (one, other) => $"{one}-{other}")
                : subjects;
        if (!columns.HasTest && ListsSubjects(ids, columns.Has(Role.Arm), columns.Has(Role.Sex)))
            return DatasetKind.Subjects;
        if (isCdisc)
            return DatasetKind.Other;
        if (columns.HasTest || columns.Free.Any(Contents.AreTests))
        {
            return columns.Free.Any(Contents.AreResults) || columns.HasResult ? DatasetKind.Results : DatasetKind.Other;
        }
        if (ids.CodeCount - 1 == dataset.RowCount && !columns.Has(Role.Visit))
        {
            return columns.Free.Any(Contents.AreGroups) ? DatasetKind.Subjects : DatasetKind.Other;
        }
        return FileGuesser.Tests(columns).Exists(test => test.IsSure) ? DatasetKind.WideResults : DatasetKind.Other;
    }

    /// <summary>A list of arms that repeats a few subjects is still the population, to be refused for the repeats and not passed over.</summary>
    public static bool ListsSubjects(Column ids, bool hasArm, bool hasSex) =>
        hasArm ? 4L * (ids.CodeCount - 1) >= 3L * ids.Codes.Length : hasSex && ids.CodeCount - 1 == ids.Codes.Length;

    public static bool IsEvents(Dataset dataset) => (dataset.Find("AETERM") ?? dataset.Find("AEDECOD")) is not null;
}
