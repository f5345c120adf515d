apiVersion: apps/v1
kind: Deployment
metadata:
  name: silo
spec:
  # The autoscaler sets the replicas. Silos of two versions must not share a study, so an update stops them all first.
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: platesweep-silo}
  template:
    metadata:
      labels: {app: platesweep-silo}
    spec:
      automountServiceAccountToken: false
      # A service's variables could collide with the silo's settings.
      enableServiceLinks: false
      # A silo takes up to 20 s to hand its work back.
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: platesweep-silo}
      containers:
        - name: silo
          image: platesweep
          args: [serve]
          env:
            - name: PLATESWEEP_DATABASE
              valueFrom:
                secretKeyRef: {name: platesweep, key: database}
            - name: PLATESWEEP_TOKEN
              valueFrom:
                secretKeyRef: {name: platesweep, key: token}
            - name: PLATESWEEP_ADVERTISE
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - {name: PLATESWEEP_URLS, value: "http://*:5080"}
            - {name: PLATESWEEP_SILO_PORT, value: "11111"}
            - {name: PLATESWEEP_GATEWAY_PORT, value: "30000"}
          ports:
            - {name: web, containerPort: 5080}
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
          # The limits also set the number of workers and the size of the largest model.
          resources:
            requests: {cpu: "4", memory: 8Gi}
            limits: {cpu: "4", memory: 8Gi}
          # After a crash of all silos, a new one first has to declare the old ones dead.
          startupProbe:
            httpGet: {path: /healthz, port: web}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          readinessProbe:
            httpGet: {path: /healthz, port: web}
            periodSeconds: 5
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /healthz, port: web}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: 1Gi}
