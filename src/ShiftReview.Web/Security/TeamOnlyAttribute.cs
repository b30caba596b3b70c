namespace ShiftReview.Web.Security;

/// <summary>A page that Local mode does not have.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TeamOnlyAttribute : Attribute;
