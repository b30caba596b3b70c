namespace ShiftReview.Storage.Access;

/// <summary>Who is behind this request or circuit.</summary>
internal interface ICurrentUser
{
    /// <summary>As the history and "made by" lines show it.</summary>
    string Name { get; }
}

/// <summary>Local mode has no sign-in: the user is whoever started the app.</summary>
internal sealed class LocalUser : ICurrentUser
{
    public string Name { get; } = Environment.UserName is { Length: > 0 } name ? name : "local user";
}
