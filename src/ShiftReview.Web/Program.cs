using System.CommandLine;
using ShiftReview.Web.Accounts;
using ShiftReview.Web.Commands;
using ShiftReview.Web.Hosting;

var root = new ServeCommand
{
    new ComputeCommand(),
    new CompareCommand(),
    new ConvertCommand(),
    new WorkerCommand(),
    new BackupCommand(),
    new RestoreCommand(),
    new AdminCommand(),
};

// Stopping hands back running jobs and shuts the private cluster down, which the default two seconds would cut short.
return await Refusals.InvokeAsync(
    root.Parse(args),
    new InvocationConfiguration { ProcessTerminationTimeout = TimeSpan.FromSeconds(45) }
);
