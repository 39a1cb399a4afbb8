// The work that is measured.

export interface Work {
  name: string;
  /** `point` is one more point of a sweep, and `cycles` is 16,000 cycles of a simulation. */
  call: "solve" | "sweep" | "simulate" | "point" | "cycles";
  link: string;
  /** Targets, in milliseconds. */
  native?: number;
  browser?: number;
}

/** Uneven weights, the same in every run. */
export function matrix(size: number): string {
  const row = (_: unknown, i: number) =>
    Array.from({ length: size }, (_, j) => (i * 7919 + j * j * 31 + i * j) % 10).join();
  return Array.from({ length: size }, row).join(",,");
}

function closed(jobs: number): string {
  const stations = [
    { kind: "delay", service_time: 0.4 * jobs },
    { kind: "vbis", size: jobs / 4, agents: 8, service_time: 0.15 * jobs },
    { kind: "crossbar", size: 0.08 * jobs, service_time: 0.012 * jobs },
    { kind: "multiple", size: jobs / 10, service_time: jobs / 40, visits: 2 },
    { service_time: 0.6 },
  ];
  return `model=aggregation&population=${jobs}&stations=${JSON.stringify(stations)}`;
}

/** A ring of switches with two more edges from each, in no pattern. */
function irregular(switches: number): string {
  const edges = Array.from({ length: switches }, (_, at) =>
    [at + 1, at * at + 7, at * 89 + ((at * at * at) % 997)].flatMap((to) =>
      to % switches === at ? [] : `${at}-${to % switches}`,
    ),
  );
  return `model=router&topology=custom&virtual-channels=8&load=0.01&edges=${edges.flat().join()}`;
}

/** Closed classes that differ at each of a delay and nine servers. */
function classes(count: number, jobs: number): string {
  const demands = Array.from({ length: 10 * count }, (_, at) => ({
    station: `station${(at % 10) + 1}`,
    class: `class${Math.floor(at / 10) + 1}`,
    service_time: at % 10 ? 0.1 + ((7 * at) % 11) / 20 : 10 + at,
  }));
  const stations = [{ kind: "delay" }, ...Array(9).fill({})];
  const tables = { classes: Array(count).fill({ population: jobs }), stations, demands };
  const keys = Object.entries(tables).map(([key, rows]) => `${key}=${JSON.stringify(rows)}`);
  return ["model=queueing-network", ...keys].join("&");
}

const MESH =
  "model=wormhole&topology=mesh&side=8&hosts-per-switch=1&length-distribution=fixed&message-flits=16&buffer=16&link-delay=3&load=0.187";
const ROUTERS = "model=router&side=8&virtual-channels=4&buffer=8&message-flits=4&self-traffic=true&load=0.3";
const CURVE = "methods=chosen&steps=99";
const MATRIX = "model=multistage&memory-time=2&traffic=matrix";

export const TARGETS: Work[] = [
  {
    name: "8×8 mesh point by `wormhole`, network built",
    call: "point",
    link: `${MESH}&x-min=0.1&x-max=0.187&methods=chosen`,
    native: 0.14,
  },
  {
    name: "the same by `refined`",
    call: "point",
    link: `${MESH}&x-min=0.18&x-max=0.19&methods=chosen&method=refined`,
    native: 0.14,
  },
  { name: "the same by the simulator, 16,000 cycles", call: "cycles", link: MESH, native: 45 },
  { name: "`queueing-network`, 3 classes of 30 jobs, 10 stations", call: "solve", link: classes(3, 30), native: 20 },
  {
    name: "8×8 mesh point by `router`, network built",
    call: "point",
    link: `${ROUTERS}&x-min=0.29&x-max=0.31`,
    native: 0.2,
  },
  { name: "the same by its simulator, 16,000 cycles", call: "cycles", link: ROUTERS, native: 106 },
  { name: "100-point curve: the same by `router`", call: "sweep", link: `${ROUTERS}&x-max=0.39&steps=99`, browser: 50 },
  { name: "`router`, 32×32 mesh, first result", call: "solve", link: "model=router&side=32&load=0.05", browser: 1000 },
  { name: "default `alice`, all metrics", call: "solve", link: "model=alice", native: 1 },
  {
    name: "100-point curve: `multistage`, uniform, 2^20",
    call: "sweep",
    link: `model=multistage&processors=1048576&x-max=100&${CURVE}`,
    browser: 8,
  },
  { name: "100-point curve: `fat-tree`", call: "sweep", link: `model=fat-tree&x-max=0.039&${CURVE}`, browser: 8 },
  { name: "100-point curve: `hypercube`", call: "sweep", link: `model=hypercube&x-max=0.4&${CURVE}`, browser: 8 },
  { name: "100-point curve: `delta`", call: "sweep", link: `model=delta&${CURVE}`, browser: 8 },
  {
    name: "50-point curve: default `wormhole`",
    call: "sweep",
    link: "model=wormhole&methods=chosen&steps=49&x-max=0.22",
    browser: 60,
  },
  { name: "all of ALICE's Figure 7", call: "sweep", link: "model=alice&by=agents&by-values=1,2,4,6,8", browser: 60 },
  {
    name: "`multistage`, 256×256 matrix",
    call: "solve",
    link: `${MATRIX}&processors=256&matrix=${matrix(256)}`,
    browser: 300,
  },
  { name: "`aggregation`, 5,000 jobs, all metrics", call: "solve", link: closed(5000), browser: 300 },
  { name: "default `multistage`, simulated", call: "simulate", link: "model=multistage" },
];

const solving = (name: string, link: string): Work => ({ name, call: "solve", link });
const simulating = (name: string, link: string): Work => ({ name: `simulating ${name}`, call: "simulate", link });
const GRID = "model=wormhole&topology=mesh&load=0.01";
const SLOWING = JSON.stringify(Array(64).fill({ kind: "load-dependent", service_times: [1, 1.001] }));

/** The usual size, about ten times that, and the limit. */
export const GROWTH: Work[] = [
  solving("`fat-tree`, 1,024 processors", "model=fat-tree"),
  solving("`fat-tree`, 2^20 (limit)", "model=fat-tree&processors=1048576&load=0"),
  solving("`multistage`, hot spot, 64 processors", "model=multistage&traffic=hot-spot"),
  solving("`multistage`, hot spot, 2^20 (limit)", "model=multistage&traffic=hot-spot&processors=1048576"),
  solving("`multistage`, 32×32 matrix", `${MATRIX}&processors=32&matrix=${matrix(32)}`),
  solving("`multistage`, 256×256 matrix (limit)", `${MATRIX}&processors=256&matrix=${matrix(256)}`),
  solving(
    "`multistage`, the same with buffers, busy (limit)",
    `${MATRIX}&processors=256&radix=4&method=refined&buffer=2&outstanding=64&matrix=${matrix(256)}`,
  ),
  solving(
    "`multistage`, hot spot, 2^19, with buffers, not settling",
    "model=multistage&method=refined&processors=524288&traffic=hot-spot&hot-fraction=0.01&hot-spots=0,1,3&outstanding=1&memory-time=4&think-time=1&buffer=32",
  ),
  solving("`wormhole`, 9 switches", GRID),
  solving("`wormhole`, 100 switches", `${GRID}&side=10`),
  solving("`wormhole`, 256 switches, 16,384 hosts (limit)", `${GRID}&side=16&hosts-per-switch=64&traffic=transpose`),
  solving("`wormhole`, 256 switches, buffers of 100 worms (limit)", `${GRID}&side=16&hosts-per-switch=1&buffer=20000`),
  solving(
    "`delta`, 12 stages, buffer 100,000, sized (limit)",
    "model=delta&stages=12&buffer=100000&method=refined&retry=previous-stage&target-latency=1",
  ),
  solving(
    "`delta`, 12 stages, sized with resubmissions on top",
    "model=delta&stages=12&method=refined&resubmissions=extra&load=0.99&target-latency=1",
  ),
  solving("`router`, 64 switches", "model=router"),
  solving("`router`, 1,024 switches, Valiant's routing (limit)", "model=router&side=32&routing=valiant&load=0.01"),
  solving("`router`, an irregular graph of 256 switches", irregular(256)),
  solving("`router`, an irregular graph of 1,024 switches (limit)", irregular(1024)),
  solving("`router`, a tree of 4,096 hosts (limit)", "model=router&topology=fat-tree&radix=16"),
  solving("`aggregation`, 500 jobs", closed(500)),
  solving("`aggregation`, 5,000 jobs (limit)", closed(5000)),
  solving(
    "`aggregation`, 5,000 jobs, 64 stations that slow down (limit)",
    `model=aggregation&population=5000&stations=${SLOWING}`,
  ),
  solving("`queue`, M/G/1/5001 (limit)", "model=queue&load=1&service-scv=100&capacity=5001"),
  solving("`queueing-network`, 3 classes of 86 jobs (limit of the exact method)", classes(3, 86)),
  solving("`queueing-network`, 16 classes of 5,000 jobs, by Linearizer (limit)", classes(16, 5000)),
  simulating("`hypercube`, 16,384 processors, overloaded (limit)", "model=hypercube&processors=16384&load=1"),
  simulating("`wormhole`, 16,384 hosts, overloaded (limit)", `${GRID}&side=16&hosts-per-switch=64&load=100`),
  simulating(
    "`multistage`, 4,096 processors, 2^20 requests (limit)",
    "model=multistage&processors=4096&outstanding=256",
  ),
  simulating(
    "`delta`, 4,096 sources, overloaded (limit)",
    "model=delta&stages=6&buffer=160&load=1000&resubmissions=extra",
  ),
];

const PLAIN_MESH = "wormhole topology=mesh hosts_per_switch=1";

/** The slowest work of the command: a name, and its words. */
export const COMMANDS: [string, string][] = [
  ["16×16 mesh with buffers of 100 worms", `solve ${PLAIN_MESH} side=16 buffer=20000 load=0.05`],
  [
    "saturation load of an 8×8 mesh, swept over `buffer`",
    `sweep ${PLAIN_MESH} side=8 x=buffer y=saturation_load --threads 1`,
  ],
  ["5,000 jobs among 64 stations that slow down", `solve aggregation population=5000 stations=${SLOWING}`],
  [
    "sweep of `delta`, `refined`, `previous-stage`, 6 stages",
    "sweep delta method=refined retry=previous-stage stages=6 --threads 1",
  ],
];
