using System.Text;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Sampling;

public sealed class PointTableTests : IDisposable
{
    private const string Clean = "T0,t,stack\n22.5,0.125,[±T0]s\n-45,1.125,\"[0, T0]\"\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("T0,t,stack\r\n22.5,0.125,[±T0]s\r\n-45,1.125,\"[0, T0]\"")]
    [InlineData("T0,t,stack\r22.5,0.125,[±T0]s\r-45,1.125,\"[0, T0]\"\r")]
    [InlineData("sep=;\nT0;t;stack\n22,5;0,125;[±T0]s\n−45;1,125;[0, T0]\n")]
    [InlineData("T0;t;stack\n22.5;0.125;[±T0]s\n-45;1.125;[0, T0]\n")]
    [InlineData("T0\tt\tstack\n22,5\t1,25E-01\t[±T0]s\n-45\t1,125\t[0, T0]\n")]
    [InlineData("\"T0\",\"t\",\"stack\"\n\"22,5\",\"0,125\",\"[±T0]s\"\n\"-45\",\"1,125\",\"[0, T0]\"\n")]
    [InlineData("Designs, 5\" wide,,\nMaterial,cfrp\n\nT0,t,stack,\n,,,\n22.5,0.125,[±T0]s,\n\n-45,1.125,\"[0, T0]\",\n ,\n")]
    [InlineData("t0 , T, STACK\n 22.5, .125, [±T0]s\n-45 , +1.125, \"[0, T0]\" \n")]
    [InlineData(",T0,t,stack\n0,22.5,0.125,[±T0]s\n,T0,t,stack\n1,-45,1.125,\"[0, T0]\"\n")]
    [InlineData("T0 [deg],t (mm),stack [-]\n22.5,0.125,[±T0]s\n-45,1.125,\"[0, T0]\"\n")]
    [InlineData("# T0,t,stack\n2.25e+01,1.25e-01,[±T0]s\n-4.5e+01,1.125e+00,\"[0, T0]\"\n")]
    [InlineData("# T0 t stack\n2.25e+01 1.25e-01 [±T0]s\n-4.5e+01  1.125e+00 \"[0, T0]\"\n")]
    [InlineData("T0 [deg] t (mm) stack\n22.5 0.125 [±T0]s\n-45 1.125 \"[0, T0]\"\n")]
    [InlineData("# T0,t,stack\nT0,t,stack\n22.5,0.125,[±T0]s\n-45,1.125,\"[0, T0]\"\n")]
    public void A_table_gives_its_points_however_it_is_written(string table) => AssertClean(WithTable(table));

    [Fact]
    public void A_table_of_results_can_be_solved_again()
    {
        var study = WithTable(
            "point,T0,t,stack,status,message,buckling_1,Ncr\n7,22.5,0.125,[±T0]s,ok,,1,2\n3,-45,1.125,\"[0, T0]\",failed,,,\n",
            "outputs: {Ncr: 2 * buckling_1}", "parameters: {T0: 0}");
        AssertClean(study);
        Assert.Equal([Cell.Of(0), Cell.Of(1)], study.Values("point"));
        Assert.Contains("left out: point, status, message, buckling_1, Ncr.", Assert.Single(study.Warnings));
    }

    [Theory]
    [InlineData("T0 [deg],t [mm]", null)]
    [InlineData("T0 [rad],t [mm]", "points.csv:1: the column 'T0' is in radians")]
    [InlineData("T0 (°),t (in)", "the column 't' is in in, which does not go with 'units: mm'")]
    public void A_unit_that_the_study_cannot_mean_gets_a_warning(string header, string? expected)
    {
        var warnings = WithTable($"{header}\n1,0.125\n", "units: mm", "parameters: {T0: 0, stack: '[T0]'}").Warnings;
        Assert.Equal(expected is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(expected ?? "", warning));
    }

    [Fact]
    public void A_unit_that_a_formula_converts_gets_none() => Assert.Empty(WithTable(
        "T0 [rad],h [µm]\n1,125\n", "units: mm", "parameters: {t: h / 1000, T: deg(T0), stack: '[T]'}").Warnings);

    [Fact]
    public void A_text_loses_the_apostrophe_that_results_give_it() =>
        Assert.Equal([Cell.Of("[45; -45]s")], WithTable("t,stack\n1,\"[45;' -45]s\"\n").Values("stack"));

    [Fact]
    public void A_named_file_is_found_in_another_letter_case()
    {
        var path = _folder.Write("panel.yaml", TextFor(@"TABLES\points.CSV"));
        Directory.CreateDirectory(_folder.PathOf("Tables"));
        _folder.Write("Tables/Points.csv", Clean);
        AssertClean(Study.Parse(Study.Load(path, []).Source));
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void A_table_gives_its_points_however_it_is_encoded(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var study = WithTable(Encoded(Clean, encoding, marked));
        AssertClean(study);
        Assert.Equal(codePage == 1252, study.Warnings.Any(warning => warning.Contains("points.csv: the file is not UTF-8")));
    }

    [Theory]
    [InlineData("", "points.csv:1: no row names a parameter")]
    [InlineData("0,1,[0]\n", "points.csv:1: no row names a parameter")]
    [InlineData("PK\u0003\u0004\0\0", "Save the sheet as CSV")]
    [InlineData("Title\nT0,t,stack\n", "points.csv:2: there is no row below")]
    [InlineData("T0,t,stack\n\n0,,[0]\n", "points.csv:3: t: the cell is empty")]
    [InlineData("T0,t,stack\n0,1,[0,90]\n", "points.csv:2: '90]' stands in column 4")]
    [InlineData("T0,t,stack\ndeg,mm,-\n0,1,[0]\n", "points.csv:2: T0: 'deg' is no number")]
    [InlineData("T0,t,stack\n0,1,[0]\n#N/A,1,[0]\n", "points.csv:3: T0: '#N/A' is no number")]
    [InlineData("T0;t;stack\n0;1,250;[0]\n", "points.csv:2: t: '1,250' could be 1250 or")]
    [InlineData("T0;t;stack\n0;1.250;[0]\n", "points.csv:2: t: '1.250' could be 1250 or")]
    [InlineData("T0\tt\tstack\n0,5\t1.250\t[0]\n", "points.csv:2: t: '1.250' could be 1250 or")]
    [InlineData("T0,t,stack\n0.5,\"1,250\",[0]\n", "points.csv:2: t: '1,250' could be 1250 or")]
    [InlineData("T0;t;stack\n1.250,5;1;[0]\n", "points.csv:2: T0: '1.250,5' is no plain number")]
    [InlineData("T0,t,stack\n1e999,1,[0]\n", "points.csv:2: T0: '1e999' is no plain number")]
    [InlineData("T0,t,stack,t0\n0,1,[0],0\n", "points.csv:1: two columns are named 'T0'")]
    [InlineData("T0 in deg,t,stack\n0,1,[0]\n", "points.csv:1: 'T0 in deg' is no name")]
    [InlineData("T0,t,stack,note\n0,1,[0],\"one\ntwo\"\n0,2,[0],\"three\n0,3,[0],\n", "points.csv:4: a quote is not closed")]
    public void A_table_in_doubt_is_refused_with_line_and_cause(string table, string message) =>
        Assert.Contains(message, Refusal(() => WithTable(table)));

    [Fact]
    public void A_single_column_keeps_its_decimal_commas() =>
        Assert.Equal("1.5 2", string.Join(' ', WithTable("t\n1,5\n2\n", "parameters: {stack: '[0]'}").Values("t")));

    [Fact]
    public void Rows_are_crossed_with_the_other_parameters_which_may_use_them()
    {
        var study = WithTable("id,t\n007,1\n,2\n", "parameters: {t: 9, T0: [t, 10 * t], stack: '[T0]'}");
        Assert.Equal("1 10 2 20", string.Join(' ', study.Values("T0")));
        Assert.Equal("007,007,,", string.Join(',', study.Values("id")));
        Assert.Contains("does not use the column 'id'", Assert.Single(study.Warnings));
    }

    [Fact]
    public void Values_that_a_column_displaces_do_not_go_unnoticed()
    {
        Assert.Contains("from the column at points.csv:1", Assert.Single(WithTable(Clean, "parameters: {T0: [0, 1]}").Warnings));
        var overridden = WithTable(Clean).Source with { Overrides = [new("T0", "5")] };
        Assert.StartsWith("--set T0: this parameter", Refusal(() => Study.Parse(overridden)));
    }

    [Fact]
    public void Rows_that_share_a_mesh_are_neighbours_in_the_solving_order()
    {
        var study = WithTable(
            "t,width\n1,200\n2,300\n3,200\n", "parameters: {stack: ['[0]', '[90]'], size: [50, 100]}", "mesh: {size: size}",
            "geometry: {outline: {rectangle: {width: width, height: 200}}}");
        var order = Enumerable.Range(0, 12).Select(position => study.PointAt(position));
        Assert.Equal([0, 2, 8, 10, 4, 6, 1, 3, 9, 11, 5, 7], order);
    }

    [Fact]
    public void An_edited_table_changes_the_fingerprint_and_the_hashes_of_the_edited_rows()
    {
        var before = WithTable(Clean);
        var after = WithTable(Clean.Replace("22.5", "23"));
        Assert.NotEqual(before.Fingerprint, after.Fingerprint);
        Assert.NotEqual(before.PointHash(0), after.PointHash(0));
        Assert.Equal(before.PointHash(1), after.PointHash(1));
    }

    [Fact]
    public void A_loaded_study_takes_its_table_along()
    {
        var path = _folder.Write("panel.yaml", TextFor("tables/points.csv"));
        Assert.Matches(@"^panel.yaml:\d+:\d+: sampling.table: .*no such file", Refusal(Load));

        var tables = Directory.CreateDirectory(_folder.PathOf("tables"));
        _folder.Write("tables/points.csv", Clean);
        var loaded = Load();
        tables.Delete(recursive: true);
        AssertClean(Study.Parse(loaded.Source));
        Assert.Equal(loaded.Fingerprint, Study.Parse(loaded.Source).Fingerprint);

        Study Load() => Study.Load(path, []);
    }

    [Fact]
    public void Parsing_opens_no_path()
    {
        var path = _folder.Write("points.csv", Clean);
        Assert.Contains("did not come with the study", Refusal(() => Parse(TextFor(path))));
    }

    private static void AssertClean(Study study)
    {
        Assert.Equal([Cell.Of(22.5), Cell.Of(-45)], study.Values("T0"));
        Assert.Equal([Cell.Of(0.125), Cell.Of(1.125)], study.Values("t"));
        Assert.Equal([Cell.Of("[±T0]s"), Cell.Of("[0, T0]")], study.Values("stack"));
    }

    private static string TextFor(string path, params string[] sections) => Text(
    [
        .. sections.DefaultIfEmpty("parameters: {T0: 0}"), $"sampling: {{table: '{path}'}}",
        "laminate: {material: cfrp, ply_thickness: t, layup: $stack}",
    ]);

    private static Study WithTable(string table, params string[] sections) => WithTable(Encoding.UTF8.GetBytes(table), sections);

    private static Study WithTable(byte[] table, params string[] sections) => Study.Parse(new StudySource(
        "panel.yaml", TextFor("points.csv", sections), [], new Dictionary<string, byte[]> { ["points.csv"] = table }));
}
