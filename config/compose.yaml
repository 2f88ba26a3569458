# The monitor and the simulator of docker-compose.yml.
kafka:
  bootstrap.servers: kafka:19092

# Inside its container the monitor must listen on every address. Compose publishes the port on loopback only.
http:
  host: 0.0.0.0
  withoutToken: true
