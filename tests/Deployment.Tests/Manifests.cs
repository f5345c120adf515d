using k8s;
using k8s.Models;

namespace PlateSweep.Deployment.Tests;

/// <summary>The resources that deploy/k8s lists, read strictly into the types of the Kubernetes API.</summary>
internal static class Manifests
{
    public static IReadOnlyList<object> All { get; } =
    [
        .. Yaml.Parse(Checkout.Text("deploy/k8s/kustomization.yaml")).Items("resources")
            .SelectMany(file => Read(Checkout.Text($"deploy/k8s/{file}"))),
    ];

    public static V1PodTemplateSpec Pod => One<V1Deployment>().Spec.Template;

    public static V1Container Container => Assert.Single(Pod.Spec.Containers);

    public static T One<T>() => Assert.Single(All.OfType<T>());

    public static List<object> Read(string text) => KubernetesYaml.LoadAllFromString(text, strict: true);

    /// <summary>The number of one of the silo's named ports.</summary>
    public static int Port(string name) => Assert.Single(Container.Ports, port => port.Name == name).ContainerPort;
}
