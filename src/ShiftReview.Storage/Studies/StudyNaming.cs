using ShiftReview.Core.Datasets;
using ShiftReview.Storage.Cuts;
using ShiftReview.Storage.History;

namespace ShiftReview.Storage.Studies;

internal static class StudyNaming
{
    /// <summary>A study that was given no name has its first file's, until the files have been read and agree on a STUDYID.</summary>
    public static void NameAfterData(this ShiftReviewDb db, Study study, Cut cut, DataCut data, TimeProvider clock)
    {
        var ids = data.Datasets.SelectMany(dataset => dataset.Find("STUDYID")?.Texts.Skip(1) ?? []).Distinct().Take(2).ToList();
        if (ids is not [{ Length: <= Study.LongestName } id] || study.Name != cut.Files.MinBy(file => file.Position)?.Name)
            return;

        var before = study.Name;
        study.Name = Study.CheckName(id);
        db.Record(
            study,
            cut.UploadedBy,
            clock,
            HistoryActions.StudyRenamed,
            $"From \"{before}\" to its STUDYID, \"{study.Name}\""
        );
    }
}
