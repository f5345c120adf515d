using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Tests.Tables;

[Trait("Category", "Quick")]
public sealed class SpreadsheetGuardTests
{
    [Theory]
    [InlineData("[45/-45]s", "[45/-45]s")]
    [InlineData("-45/45", "'-45/45")]
    [InlineData("a;=b\n @c", "a;'=b\n' @c")]
    [InlineData("a\t+1", "a\t'+1")]
    public void A_text_comes_back_as_it_was_before_it_was_guarded(string text, string guarded)
    {
        Assert.Equal(guarded, SpreadsheetGuard.Add(text));
        Assert.Equal(text, SpreadsheetGuard.Remove(guarded));
    }
}
