using System.Text;
using System.Text.Unicode;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using PlateSweep.Studies;
using PlateSweep.Studies.Documents;

namespace PlateSweep.Silo.Web.Api;

/// <summary>Reads a study from a request. The names of its files are keys to look them up by, and never paths.</summary>
internal static class StudyUpload
{
    private const int MostBytes = 32 << 20;
    private const string StudyPart = "study";

    /// <param name="name">Stands for the file's name, which names a study that has no name of its own.</param>
    /// <param name="overrides">Each as in T0=30.</param>
    public static async Task<StudySource> Read(HttpRequest request, string? name, string[] overrides)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostBytes;
        var fileName = name is null or "" ? null : $"{name}.yaml";
        var parameters = overrides.Select(ReadOverride).ToList();
        if (request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) != true)
        {
            var body = Decode(await ReadBytes(request.Body, "The study"));
            return new StudySource(fileName ?? "study.yaml", body, parameters, new Dictionary<string, byte[]>());
        }

        var form = await ReadForm(request);
        var studyFile = form.Files.GetFile(StudyPart);
        var files = await ReadFiles(form.Files.Where(file => file != studyFile));
        var text = studyFile is null ? StudyField(form) : Decode(await ReadBytes(studyFile.OpenReadStream(), "The study"));
        RequireSize(Encoding.UTF8.GetByteCount(text), "The study");
        return new StudySource(fileName ?? Path.GetFileName(studyFile?.FileName) ?? "study.yaml", text, parameters, files);
    }

    private static string StudyField(IFormCollection form) => form[StudyPart] is [{ } field]
        ? field
        : throw new BadHttpRequestException($"The form has no part '{StudyPart}'. Send the study under that name.");

    private static async Task<Dictionary<string, byte[]>> ReadFiles(IEnumerable<IFormFile> parts)
    {
        var files = new Dictionary<string, byte[]>();
        foreach (var part in parts)
        {
            var content = await ReadBytes(part.OpenReadStream(), $"The file '{part.FileName}'");
            if (!files.TryAdd(part.FileName, content))
            {
                throw new BadHttpRequestException($"The file '{part.FileName}' came twice. Send each once.");
            }
        }

        return files;
    }

    private static async Task<IFormCollection> ReadForm(HttpRequest request)
    {
        try
        {
            return await request.ReadFormAsync(
                new FormOptions { MemoryBufferThreshold = MostBytes, ValueLengthLimit = MostBytes, ValueCountLimit = 64 });
        }
        catch (Exception fault) when (
            fault is InvalidDataException or InvalidOperationException or (IOException and not BadHttpRequestException))
        {
            throw new BadHttpRequestException($"The body is no multipart/form-data: {fault.Message}");
        }
    }

    private static async Task<byte[]> ReadBytes(Stream stream, string subject)
    {
        using var content = new MemoryStream();
        await stream.CopyToAsync(content);
        RequireSize(content.Length, subject);
        return content.ToArray();
    }

    private static void RequireSize(long bytes, string subject)
    {
        if (bytes > StudyFile.MostBytes)
        {
            throw new BadHttpRequestException(
                $"{subject} is larger than 16 MB, which is the limit. Send a smaller one.", StatusCodes.Status413PayloadTooLarge);
        }
    }

    // Text pasted from a web page may have non-breaking spaces, which YAML does not count as spaces.
    private static string Decode(byte[] bytes) => Utf8.IsValid(bytes)
        ? Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF').Replace('\u00A0', ' ').Replace('\u202F', ' ')
        : throw new BadHttpRequestException("The study is not UTF-8. Save it as that, and send it again.");

    private static KeyValuePair<string, string> ReadOverride(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var name, not "" and var value]
            ? new(name, value)
            : throw new BadHttpRequestException($"set takes a name and a value, as in set=T0=30, not '{text}'.");
}
