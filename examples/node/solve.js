// Imports a file of ships, plans it on a bap server, and prints the progress and the plan. See README.md.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

/** @import { ProtoGrpcType as Instances } from "./generated/instance_service" */
/** @import { ProtoGrpcType as Plans } from "./generated/plan_service" */
/** @import { ProtoGrpcType as Runs } from "./generated/run_service" */
/** @import { Run__Output as Run } from "./generated/bap/v1/Run" */
/** @import { WatchRunResponse__Output as Watched } from "./generated/bap/v1/WatchRunResponse" */

const protos = loadSync(["instance", "plan", "run"].map((name) => `bap/v1/${name}_service.proto`), {
  includeDirs: [fileURLToPath(new URL("../../protos", import.meta.url))],
  longs: Number,
  enums: String,
  defaults: true,
  oneofs: true,
});
const { v1 } = /** @type {Instances & Plans & Runs} */ (/** @type {unknown} */ (grpc.loadPackageDefinition(protos))).bap;

const { BAP_SERVER = "http://127.0.0.1:5080", BAP_TOKEN = "", BAP_CA } = process.env;
const server = new URL(BAP_SERVER);
const security = server.protocol === "http:"
  ? grpc.credentials.createInsecure()
  : grpc.credentials.createSsl(BAP_CA ? readFileSync(BAP_CA) : null);
const options = { "grpc.max_receive_message_length": 128 << 20, "grpc.enable_http_proxy": 0 };
const instances = new v1.InstanceService(server.host, security, options);
const plans = new v1.PlanService(server.host, security, options);
const runs = new v1.RunService(server.host, security, options);
const token = new grpc.Metadata();
token.set("authorization", `Bearer ${BAP_TOKEN}`);

/**
 * @template T
 * @param {(done: grpc.requestCallback<T>) => unknown} call
 * @returns {Promise<T>}
 */
function answerOf(call) {
  return new Promise((resolve, reject) => call((error, answer) => (answer ? resolve(answer) : reject(error))));
}

/**
 * Gives the run as it ended. It outlasts a restart of the server, as the run does.
 * @param {string} id
 * @returns {Promise<Run>}
 */
async function follow(id) {
  for (let afterSequence = 0; ; await sleep(1000)) {
    try {
      const stream = /** @type {AsyncIterable<Watched>} */ (runs.watchRun({ id, afterSequence }, token));
      for await (const { progress, result } of stream) {
        if (result) return result;
        afterSequence = progress?.sequence ?? afterSequence;
        console.log(`sample ${afterSequence}  best ${progress?.best?.total.toFixed(2) ?? "none yet"}`);
      }
    } catch (error) {
      if (/** @type {grpc.ServiceError} */ (error).code !== grpc.status.UNAVAILABLE) throw error;
    }
  }
}

/**
 * @param {string} path
 * @param {number} berthCount
 * @param {string} timeZone
 */
async function solve(path, berthCount, timeZone) {
  const request = { ships: { name: path, content: readFileSync(path) }, berthCount, settings: { timeZone } };
  /** @type {import("./generated/bap/v1/ImportInstanceResponse").ImportInstanceResponse__Output} */
  const { instance } = await answerOf((done) => instances.importInstance(request, token, done));
  /** @type {Run} */
  const created = await answerOf((done) => runs.createRun({ instanceId: instance?.id, requestId: randomUUID() }, token, done));
  const run = await follow(created.id);
  if (run.state === "RUN_STATE_FAILED") throw new Error(run.failure);

  /** @type {import("./generated/bap/v1/Plan").Plan__Output} */
  const plan = await answerOf((done) => plans.getPlan({ id: run.plan?.id }, token, done));
  const names = new Map(instance?.ships.map((ship) => [ship.id, ship.name]));
  for (const { start, berthId, shipId } of plan.visits) {
    console.log(`${new Date(1000 * (start?.seconds ?? 0)).toISOString()}  berth ${berthId}  ${names.get(shipId)}`);
  }
  console.log(`cost ${plan.cost?.total.toFixed(2)}, and no plan costs less than ${run.lowerBound.toFixed(2)}`);
}

const [path, berths, zone] = process.argv.slice(2);
try {
  if (!zone) throw new Error("usage: node solve.js SHIPS BERTHS ZONE");
  await solve(path, Number(berths), zone);
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
