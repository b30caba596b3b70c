using ShiftReview.Core.Plans;
using ShiftReview.Core.Records;
using ShiftReview.Web.Editor.Controls;

namespace ShiftReview.Web.Editor.Forms;

/// <summary>A list of conditions, each as a column, a test and values.</summary>
internal static class FilterForm
{
    private static readonly Choice<Test>[] Tests =
    [
        new(Test.In, "is one of"),
        new(Test.NotIn, "is not one of"),
        new(Test.Gte, "is at least"),
        new(Test.Gt, "is above"),
        new(Test.Lte, "is at most"),
        new(Test.Lt, "is below"),
        new(Test.Blank, "is blank"),
        new(Test.Filled, "is not blank"),
    ];

    private enum Test
    {
        In,
        NotIn,
        Gte,
        Gt,
        Lte,
        Lt,
        Blank,
        Filled,
    }

    public static Control For(Setting<IReadOnlyList<Condition>> where, DataChoices data, string help)
    {
        var list = where.Map<IReadOnlyList<Condition>>(
            conditions => [.. conditions.SelectMany(OnePerTest)],
            (_, conditions) => conditions
        );
        var adder = new Setting<string?>(null, choose => list.Add(new Condition { Column = choose(null)!, In = [] }));
        return list.List(
            "Filters",
            help,
            "filter",
            condition => Row(condition, data),
            adder.ChooseName("Add a filter on", data.Columns, "Choose a column…")
        );
    }

    public static string Summary(IReadOnlyList<Condition> where) => where.Count == 0 ? "no filter" : RowFilter.Describe(where);

    private static IEnumerable<Control> Row(Setting<Condition> condition, DataChoices data)
    {
        // Values of one column mean nothing in another.
        yield return condition
            .Map(own => own.Column, (own, column) => Make(column, TestOf(own), [], LimitOf(own)))
            .Required()
            .ChooseName("Column", data.Columns, null);
        yield return condition
            .Map(TestOf, (own, test) => Make(own.Column, test, ValuesOf(own), LimitOf(own)))
            .Choose("Test", Tests);

        var column = data.Find(condition.Value.Column);
        if (TestOf(condition.Value) is Test.In or Test.NotIn)
        {
            var values = condition.Map(ValuesOf, (own, picked) => Make(own.Column, TestOf(own), picked, 0));
            var help = condition.Value.In is [] ? "Nothing passes this filter until you add a value." : "";
            yield return values.Pick("Values", DataChoices.Values(column), help) with
            {
                TakesOthers = DataChoices.HasManyValues(column),
            };
        }
        else if (condition.Value.HasBounds)
        {
            yield return condition.Map(LimitOf, (own, limit) => Make(own.Column, TestOf(own), [], limit)).Number("Limit");
        }
    }

    /// <summary>A plan may put several tests in one condition. All must hold, so a line for each means the same.</summary>
    private static IEnumerable<Condition> OnePerTest(Condition all)
    {
        var bare = new Condition { Column = all.Column };
        Condition[] each =
        [
            bare with
            {
                In = all.In,
            },
            bare with
            {
                NotIn = all.NotIn,
            },
            bare with
            {
                Gte = all.Gte,
            },
            bare with
            {
                Gt = all.Gt,
            },
            bare with
            {
                Lte = all.Lte,
            },
            bare with
            {
                Lt = all.Lt,
            },
            bare with
            {
                Missing = all.Missing,
            },
        ];
        return each.Where(one => one != bare);
    }

    private static IReadOnlyList<string> ValuesOf(Condition condition) => condition.In ?? condition.NotIn ?? [];

    private static decimal LimitOf(Condition condition) => condition.Gte ?? condition.Gt ?? condition.Lte ?? condition.Lt ?? 0;

    private static Test TestOf(Condition condition) =>
        condition switch
        {
            { In: not null } => Test.In,
            { NotIn: not null } => Test.NotIn,
            { Gte: not null } => Test.Gte,
            { Gt: not null } => Test.Gt,
            { Lte: not null } => Test.Lte,
            { Lt: not null } => Test.Lt,
            _ => condition.Missing == true ? Test.Blank : Test.Filled,
        };

    private static Condition Make(string column, Test test, IReadOnlyList<string> values, decimal limit) =>
        test switch
        {
            Test.In => new() { Column = column, In = values },
            Test.NotIn => new() { Column = column, NotIn = values },
            Test.Gte => new() { Column = column, Gte = limit },
            Test.Gt => new() { Column = column, Gt = limit },
            Test.Lte => new() { Column = column, Lte = limit },
            Test.Lt => new() { Column = column, Lt = limit },
            _ => new() { Column = column, Missing = test == Test.Blank },
        };
}
