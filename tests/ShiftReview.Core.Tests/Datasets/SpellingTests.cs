using ShiftReview.Core.Datasets;

namespace ShiftReview.Core.Tests.Datasets;

/// <summary>A column's cells are written with bars between them.</summary>
public sealed class SpellingTests
{
    [Theory]
    [InlineData(
        "05JAN2025|05OCT2025:10:30:00|5-Jan-25|UNJAN2025|UN-UNK-2025",
        "2025-01-05|2025-10-05T10:30:00|2025-01-05|2025-01|2025"
    )]
    [InlineData("2025-01|2025|2025---05|2025-01-05T10", "2025-01|2025|2025---05|2025-01-05T10")]
    [InlineData("2025-01-05 9:05|2025/1/5|2025-01-05T10:30:00+01:00", "2025-01-05T09:05|2025-01-05|2025-01-05T10:30:00+01:00")]
    [InlineData("January 5th, 2025|5. März 2025|5 juil. 2025|2025年1月5日", "2025-01-05|2025-03-05|2025-07-05|2025-01-05")]
    [InlineData("03/04/2025|25/04/2025", "2025-04-03|2025-04-25")]
    [InlineData("3/4/25 12:10 AM|4/25/25 1:00 PM|1/13/45", "2025-03-04T00:10|2025-04-25T13:00|1945-01-13")]
    [InlineData("03.04.2025|04/04/2025", "2025-04-03|2025-04-04")]
    [InlineData("25-01-05|25-01-19|25-02-02|25-02-16|25-03-30", "2025-01-05|2025-01-19|2025-02-02|2025-02-16|2025-03-30")]
    [InlineData("45662|45662.4375|20250105", "2025-01-05|2025-01-05T10:30:00|2025-01-05")]
    [InlineData("23746|23747", "23746|23747")]
    [InlineData("05JAN2025|NA|.|31FEB2025", "2025-01-05|||31FEB2025")]
    public void Dates_become_ISO(string cells, string expected) => Assert.Equal(expected, Normal(("ADT", cells))[0]);

    [Theory]
    [InlineData("3,5|1.234,5|1.234|−0,25|1,5E-03", "3.5|1234.5|1234|-0.25|1.5E-03")]
    [InlineData("3.5|1,234|1,234,567|1,23,456", "3.5|1234|1234567|123456")]
    [InlineData("1 234,5|1\u00A0234|1'234,5", "1234.5|1234|1234.5")]
    [InlineData("<0,5|3,5-5,0|3,5 - 5,0 mmol/L|NEGATIVE", "<0.5|3.5-5.0|3.5 - 5.0 mmol/L|NEGATIVE")]
    [InlineData("1.015|1.020", "1.015|1.020")]
    [InlineData("1.005|1.010|1.015|1.020|1.025|1,03", "1.005|1.010|1.015|1.020|1.025|1.03")]
    [InlineData("3.5|3,5|1.234", "3.5|3.5|1.234")]
    [InlineData("007|NA|.|.A|n/a|NaN", "007|||||")]
    [InlineData("1,25 dihydroxyvitamin D|1,2,3", "1,25 dihydroxyvitamin D|1,2,3")]
    public void Numbers_get_a_decimal_point(string cells, string expected) => Assert.Equal(expected, Normal(("AVAL", cells))[0]);

    [Theory]
    [InlineData("USUBJID", "01-02-2003|01-13-2003")]
    [InlineData("Patient No", "1,234|1.5")]
    [InlineData("Version", "1.2.10|draft")]
    [InlineData("TRTSDTM", "2025-01-05T00:00:00|2025-01-06T00:00:00")]
    [InlineData("Titre", "1:40|1:20")]
    [InlineData("Platelets", "45662|20250105")]
    public void What_only_looks_like_a_date_or_number_is_kept(string name, string cells) =>
        Assert.Equal(cells, Normal((name, cells))[0]);

    [Theory]
    [InlineData("PARAMCD", "NA|NA", "NA|NA")]
    [InlineData("Lab", "NA|K", "NA|K")]
    [InlineData("COUNTRY", "NA|ZA", "NA|ZA")]
    [InlineData("ABLFL", "NA|Y", "|Y")]
    [InlineData("ANRIND", "NA|HIGH", "|HIGH")]
    [InlineData("AVISIT", "NA|Week 2", "|Week 2")]
    public void Where_a_file_writes_NA_for_missing_it_is_missing_except_as_a_code(string name, string cells, string expected) =>
        Assert.Equal(expected, Normal((name, cells), ("AVAL", "NA|1"))[0]);

    [Fact]
    public void NA_is_a_category_where_the_file_leaves_missing_values_empty() =>
        Assert.Equal("NA|Fasting", Normal(("State", "NA|Fasting"), ("AVAL", "|1"))[0]);

    [Fact]
    public void Other_columns_settle_what_one_leaves_open() =>
        Assert.Equal(
            ["2025-03-04", "2025-12-25", "1.234", "0.5"],
            Normal(("ADT", "03/04/2025"), ("TRTSDT", "12/25/2025"), ("AVAL", "1,234"), ("ANRLO", "0,5"))
        );

    [Fact]
    public void Columns_that_disagree_settle_nothing() =>
        Assert.Equal("03/04/2025", Normal(("ADT", "03/04/2025"), ("TRTSDT", "12/25/2025"), ("TRTEDT", "25/12/2025"))[0]);

    [Fact]
    public void An_ambiguous_number_is_text_until_it_is_used_or_settled()
    {
        var dataset = new Dataset("lb", 2, [Column.FromTexts("AVAL", ["1,234", "80"])]) { FileName = "lb.csv" };
        var open = Spellings.Resolve(dataset, DateOrder.DayMonth, null).Columns[0];

        Assert.Equal("1,234", open.Text(0));
        Assert.Equal(
            new Ambiguity(AmbiguityKind.DecimalMark, "AVAL", "1,234", "1234", "1.234"),
            Assert.Single(dataset.Ambiguities)
        );
        Assert.Matches("\"AVAL\" of lb.csv .*\"1,234\".*decimalMark", Assert.Throws<InputException>(() => open.Numbers).Message);
        Assert.Equal(1234, Spellings.Resolve(dataset, null, DecimalMark.Point).Columns[0].Number(0));
        Assert.Equal(1.234, Spellings.Resolve(dataset, null, DecimalMark.Comma).Columns[0].Number(0));
    }

    [Fact]
    public void A_choice_leaves_alone_a_column_that_was_already_settled()
    {
        var dataset = new Dataset("lb", 1, [Column.FromTexts("AVAL", ["1.234"]), Column.FromTexts("ADT", ["03/25/2025"])]);

        var columns = Spellings.Resolve(dataset, DateOrder.DayMonth, DecimalMark.Comma).Columns;

        Assert.Equal(1.234, columns[0].Number(0));
        Assert.Equal(Moment.Parse("2025-03-25"), columns[1].Moments[1]);
    }

    private static string[] Normal(params (string Name, string Cells)[] columns) =>
        Array.ConvertAll(
            Spellings.Normalise([.. columns.Select(column => Column.FromTexts(column.Name, column.Cells.Split('|')))]),
            column => string.Join('|', Enumerable.Range(0, column.Codes.Length).Select(column.Text))
        );
}
