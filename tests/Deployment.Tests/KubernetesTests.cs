using k8s.Models;
using YamlDotNet.Core;
using static PlateSweep.Deployment.Tests.Manifests;

namespace PlateSweep.Deployment.Tests;

public class KubernetesTests
{
    [Fact]
    public void The_kustomization_lists_every_file_and_patches_none()
    {
        var kustomization = Yaml.Parse(Checkout.Text("deploy/k8s/kustomization.yaml"));
        var keys = kustomization.EnumerateObject().Select(key => key.Name);
        Assert.Equal(["apiVersion", "kind", "namespace", "resources", "images"], keys);
        Assert.Equal(
            Directory.GetFiles(Checkout.PathOf("deploy/k8s")).Select(Path.GetFileName).Order(),
            kustomization.Items("resources").Append("kustomization.yaml").Order());
        Assert.Equal(One<V1Namespace>().Name(), kustomization.At("namespace").ToString());
        Assert.Equal(Container.Image, kustomization.At("images")[0].At("name").ToString());
        Assert.Contains($"<Version>{kustomization.At("images")[0].At("newTag")}<", Checkout.Text("Directory.Build.props"));
    }

    [Fact]
    public void A_misspelt_field_would_be_noticed() => Assert.ThrowsAny<YamlException>(
        () => Read(Checkout.Text("deploy/k8s/silos.yaml").Replace("livenessProbe", "livenesProbe")));

    [Fact]
    public void Every_resource_points_at_the_silos()
    {
        var deployment = One<V1Deployment>();
        IDictionary<string, string>[] selectors =
        [
            deployment.Spec.Selector.MatchLabels,
            One<V1Service>().Spec.Selector,
            One<V1PodDisruptionBudget>().Spec.Selector.MatchLabels,
            One<V1NetworkPolicy>().Spec.PodSelector.MatchLabels,
        ];
        Assert.All(selectors, selector => Assert.Equal(Pod.Metadata.Labels, selector));
        var scaled = One<V2HorizontalPodAutoscaler>().Spec.ScaleTargetRef;
        Assert.Equal((deployment.ApiVersion, deployment.Kind, deployment.Name()), (scaled.ApiVersion, scaled.Kind, scaled.Name));
    }

    [Fact]
    public void The_named_ports_are_those_that_the_silo_is_told_to_open()
    {
        var variables = Container.Env.ToDictionary(variable => variable.Name, variable => variable.Value);
        Assert.EndsWith($":{Port("web")}", variables["PLATESWEEP_URLS"]);
        Assert.Equal($"{Port("silo")}", variables["PLATESWEEP_SILO_PORT"]);
        Assert.Equal($"{Port("gateway")}", variables["PLATESWEEP_GATEWAY_PORT"]);
        Assert.All([Container.StartupProbe, Container.ReadinessProbe, Container.LivenessProbe], probe =>
            Assert.Equal(("web", "/healthz"), (probe.HttpGet.Port.Value, probe.HttpGet.Path)));
    }

    [Fact]
    public void Only_silos_reach_the_silo_and_gateway_ports()
    {
        var policy = One<V1NetworkPolicy>().Spec;
        Assert.Contains("Ingress", policy.PolicyTypes);
        Assert.All(policy.Ingress, rule => Assert.True(rule.Ports.Count > 0 && rule.FromProperty.Count > 0, "It admits all."));
        var inner = Assert.Single(policy.Ingress, rule => rule.Ports.Any(port => port.Port.Value != "web"));
        Assert.Equal(["silo", "gateway"], inner.Ports.Select(port => port.Port.Value));
        var peer = Assert.Single(inner.FromProperty);
        Assert.Equal(Pod.Metadata.Labels, peer.PodSelector.MatchLabels);
        Assert.Null(peer.NamespaceSelector);

        var service = One<V1Service>().Spec;
        Assert.Null(service.Type);
        Assert.Equal("web", Assert.Single(service.Ports).TargetPort.Value);
    }

    [Fact]
    public void Secrets_are_only_referred_to()
    {
        Assert.Empty(All.OfType<V1Secret>());
        Assert.Equal(
            ["PLATESWEEP_DATABASE", "PLATESWEEP_TOKEN"],
            Container.Env.Where(variable => variable.ValueFrom?.SecretKeyRef is not null).Select(variable => variable.Name));
    }

    [Fact]
    public void A_silo_has_limits_and_no_privileges()
    {
        Assert.Equal(["cpu", "memory"], Container.Resources.Limits.Keys);
        Assert.Equal(Container.Resources.Limits, Container.Resources.Requests);
        Assert.True(Pod.Spec.SecurityContext.RunAsNonRoot);
        Assert.False(Pod.Spec.AutomountServiceAccountToken);
        Assert.False(Container.SecurityContext.AllowPrivilegeEscalation);
        Assert.True(Container.SecurityContext.ReadOnlyRootFilesystem);
        Assert.Equal(["ALL"], Container.SecurityContext.Capabilities.Drop);
    }
}
