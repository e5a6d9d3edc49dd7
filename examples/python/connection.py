"""Connects to the server that BAP_SERVER names, with BAP_TOKEN and BAP_CA."""

import os
from pathlib import Path

import grpc

TOKEN = (("authorization", f"Bearer {os.environ.get('BAP_TOKEN', '')}"),)

OPTIONS = [
    ("grpc.max_receive_message_length", 128 << 20),
    ("grpc.enable_http_proxy", 0),
    # Pings find a link that has died silently. Without a limit, the pause between attempts to connect grows to minutes.
    ("grpc.keepalive_time_ms", 30_000),
    ("grpc.max_reconnect_backoff_ms", 2_000),
]


def connect() -> grpc.Channel:
    scheme, _, address = os.environ.get("BAP_SERVER", "http://127.0.0.1:5080").rstrip("/").partition("://")
    if scheme == "http":
        return grpc.insecure_channel(address, OPTIONS)
    authority = Path(os.environ["BAP_CA"]).read_bytes() if "BAP_CA" in os.environ else None
    return grpc.secure_channel(address, grpc.ssl_channel_credentials(authority), OPTIONS)
