"""Prints each publication and edit of an instance as it is made, also across a lost link. See README.md."""

import argparse
import sys
import time
from collections.abc import Iterator
from typing import Optional

import grpc

from bap.v1 import operations_pb2, operations_service_pb2
from bap.v1.operations_service_pb2_grpc import OperationsServiceStub
from connection import TOKEN, connect


def follow(operations: OperationsServiceStub, instance: str, after: Optional[int]) -> Iterator[operations_pb2.LogEntry]:
    """Gives each entry of the log once, in order: those after the sequence `after`, or else those from now on."""
    while True:
        try:
            request = operations_service_pb2.WatchInstanceRequest(instance_id=instance, after_sequence=after)
            for message in operations.WatchInstance(request, metadata=TOKEN):
                # A message without an entry is a heartbeat. It too says where to resume.
                after = message.sequence
                if message.HasField("entry"):
                    yield message.entry
        except grpc.RpcError as error:
            if error.code() != grpc.StatusCode.UNAVAILABLE:
                raise
            print("lost the server, and trying again", file=sys.stderr)
        time.sleep(1)


def watch(channel: grpc.Channel, instance: str, after: Optional[int]) -> None:
    operations = OperationsServiceStub(channel)
    for entry in follow(operations, instance, after):
        print(f"{entry.sequence}  {entry.time.ToJsonString()}  {entry.author}  {entry.description}", flush=True)
        if entry.kind == operations_pb2.LOG_KIND_PUBLISHED:
            # GetPlan and ListChanges take this for a plan's id.
            print(f"   in force: {entry.publication.instance_id}@{entry.publication.version}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", help="its id or name")
    parser.add_argument("--after", type=int, help="the last sequence that was seen, or 0 for the whole log")
    given = parser.parse_args()
    try:
        with connect() as channel:
            watch(channel, given.instance, given.after)
    except grpc.RpcError as error:
        sys.exit(f"{error.code().name}: {error.details()}")
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()
