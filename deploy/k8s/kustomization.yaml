apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: platesweep
resources:
  - namespace.yaml
  - silos.yaml
  - service.yaml
  - disruption-budget.yaml
  - autoscaler.yaml
  - network-policy.yaml
images:
  # Add newName, to name the image in your registry.
  - {name: platesweep, newTag: 0.1.0}
