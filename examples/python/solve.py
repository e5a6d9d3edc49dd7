"""Imports a file of ships, plans it on a bap server, and prints the progress and the plan. See README.md."""

import argparse
import sys
import time
import uuid
from pathlib import Path

import grpc

from bap.v1 import import_pb2, instance_pb2, plan_service_pb2, run_pb2, run_service_pb2
from bap.v1.instance_service_pb2_grpc import InstanceServiceStub
from bap.v1.plan_service_pb2_grpc import PlanServiceStub
from bap.v1.run_service_pb2_grpc import RunServiceStub
from connection import TOKEN, connect


def follow(runs: RunServiceStub, run_id: str) -> run_pb2.Run:
    """Gives the run as it ended. It outlasts a restart of the server, as the run does."""
    seen = 0
    while True:
        try:
            request = run_service_pb2.WatchRunRequest(id=run_id, after_sequence=seen)
            for message in runs.WatchRun(request, metadata=TOKEN):
                if message.HasField("result"):
                    return message.result
                progress, seen = message.progress, message.progress.sequence
                print(f"{progress.elapsed.ToMilliseconds():6} ms  best {progress.best.total:.2f}")
        except grpc.RpcError as error:
            if error.code() != grpc.StatusCode.UNAVAILABLE:
                raise
            time.sleep(1)


def solve(channel: grpc.Channel, ships: Path, berths: int, zone: str) -> None:
    imported = import_pb2.ImportInstanceRequest(
        ships=import_pb2.InputFile(name=ships.name, content=ships.read_bytes()),
        berth_count=berths,
        settings=instance_pb2.Settings(time_zone=zone),
    )
    instance = InstanceServiceStub(channel).ImportInstance(imported, metadata=TOKEN).instance

    runs = RunServiceStub(channel)
    asked = run_service_pb2.CreateRunRequest(instance_id=instance.id, request_id=str(uuid.uuid4()))
    run = follow(runs, runs.CreateRun(asked, metadata=TOKEN).id)
    if run.state == run_pb2.RUN_STATE_FAILED:
        sys.exit(run.failure)

    plan = PlanServiceStub(channel).GetPlan(plan_service_pb2.GetPlanRequest(id=run.plan.id), metadata=TOKEN)
    names = {ship.id: ship.name for ship in instance.ships}
    for visit in plan.visits:
        print(f"{visit.start.ToJsonString()}  berth {visit.berth_id}  {names[visit.ship_id]}")
    print(f"cost {plan.cost.total:.2f}, and no plan costs less than {run.lower_bound:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ships", type=Path)
    parser.add_argument("berths", type=int)
    parser.add_argument("zone")
    given = parser.parse_args()
    try:
        with connect() as channel:
            solve(channel, given.ships, given.berths, given.zone)
    except grpc.RpcError as error:
        sys.exit(f"{error.code().name}: {error.details()}")


if __name__ == "__main__":
    main()
