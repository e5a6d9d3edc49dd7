using Google.Protobuf;

namespace Bap.EndToEnd.Tests.Harness;

/// <summary>How a program ended, and what it wrote.</summary>
public sealed record Outcome(int Code, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public Outcome Succeeded() => Exited(0);

    public Outcome Exited(int code)
    {
        Assert.True(Code == code, $"The exit code is {Code}, not {code}:\n{Error}");
        return this;
    }

    /// <summary>Checks that it failed in good order, and gives its messages.</summary>
    public string[] Refused(int code = 2)
    {
        var messages = Exited(code).Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Empty(Output);
        Assert.NotEmpty(messages);
        Assert.All(messages, message => Assert.StartsWith("bap: ", message));
        Assert.DoesNotContain("Exception", Error);
        return messages;
    }

    public T Json<T>()
        where T : IMessage, new() => JsonParser.Default.Parse<T>(Output);
}
