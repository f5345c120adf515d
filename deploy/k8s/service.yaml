apiVersion: v1
kind: Service
metadata:
  name: web
spec:
  selector: {app: platesweep-silo}
  ports:
    - {name: web, port: 5080, targetPort: web}
