using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Bap.Client.Local;

/// <summary>Tells this program apart from other releases and builds of it.</summary>
public static class ThisBuild
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    public static string Version { get; } =
        typeof(ThisBuild).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    /// <summary>Changes when any of our assemblies does, also one that only the server loads.</summary>
    public static string Id { get; } = IdOf(AppContext.BaseDirectory);

    internal static string IdOf(string folder)
    {
        var id = UInt128.Zero;
        foreach (var assembly in Directory.EnumerateFiles(folder, "bap*.dll", AnyCase))
            id ^= BitConverter.ToUInt128(ModuleVersion(assembly).ToByteArray());
        return id.ToString("x32");
    }

    // The compiler derives this from the assembly's content, and it is read without loading the assembly.
    private static Guid ModuleVersion(string assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly));
        var metadata = file.GetMetadataReader();
        return metadata.GetGuid(metadata.GetModuleDefinition().Mvid);
    }
}
