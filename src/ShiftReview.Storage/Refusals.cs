namespace ShiftReview.Storage;

/// <summary>There is no such thing, or the user may not know that there is.</summary>
public sealed class NotFoundException(string message) : Exception(message);

/// <summary>The user can see the study, but their role does not allow this.</summary>
public sealed class ForbiddenException(string message) : Exception(message);

/// <summary>The request does not fit the present state, such as asking for the cells of a run that failed.</summary>
public sealed class ConflictException(string message) : Exception(message);

/// <summary>The app cannot run as it is set up. The message is for whoever started it, and says what to do.</summary>
public sealed class SetupException(string message, Exception? cause = null) : Exception(message, cause);
