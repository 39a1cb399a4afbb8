// The keys of the first release, with the values that each took. Never change what is here.

export type ScenarioKeys =
  | {
      model: "fat-tree";
      processors?: number;
      children?: number;
      parents?: number;
      message_flits?: number;
      load?: number;
      method?: "paper" | "refined";
      multi_server?: boolean;
      blocking_correction?: boolean;
    }
  | {
      model: "hypercube";
      processors?: number;
      message_flits?: number;
      load?: number;
      method?: "paper" | "refined";
      multi_server?: boolean;
      blocking_correction?: boolean;
    }
  | {
      model: "wormhole";
      topology?: "torus" | "mesh" | "single-switch" | "custom";
      side?: number;
      dimensions?: number;
      edges?: number[][];
      switch_names?: string | (string | number | boolean)[];
      hosts_per_switch?: number;
      routing?: "up-down" | "dimension-order" | "shortest-path";
      routes?: number[][];
      buffer?: number;
      link_delay?: number;
      load?: number;
      message_flits?: number;
      length_distribution?: "exponential" | "fixed";
      traffic?: "uniform" | "hot-spot" | "transpose" | "bit-reversal" | "matrix";
      hot_fraction?: number;
      hot_share?: number;
      matrix?: number[][];
      method?: "paper" | "modified" | "refined";
    }
  | {
      model: "multistage";
      processors?: number;
      radix?: number;
      switch_outputs?: number;
      wiring?: "omega" | "baseline" | "cube";
      memory_time?: number;
      buffer?: number;
      outstanding?: number;
      think_time?: number;
      request_packets?: number;
      reply_packets?: number;
      traffic?: "uniform" | "hot-spot" | "transpose" | "bit-reversal" | "matrix";
      hot_fraction?: number;
      hot_share?: number;
      matrix?: number[][];
      method?: "paper" | "refined";
    }
  | {
      model: "delta";
      radix?: number;
      stages?: number;
      buffer?: number;
      service_rate?: number;
      retry?: "source" | "previous-stage";
      load?: number;
      resubmissions?: "included" | "extra";
      method?: "paper" | "refined";
      tolerance?: number;
      target_acceptance?: number;
      target_latency?: number;
    }
  | {
      model: "aggregation";
      population?: number;
      stations?: {
        name?: string;
        kind?: "single" | "delay" | "multi-server" | "multiple" | "vbis" | "crossbar" | "load-dependent";
        size?: number;
        service_time?: number;
        service_times?: number[];
        visits?: number;
        agents?: number;
        outputs?: number;
      }[];
      method?: "paper" | "refined";
    }
  | {
      model: "alice";
      boards?: number;
      processor_boards?: number;
      agents?: number;
      network?: "crossbar" | "ideal";
      load_sharing?: "random" | "optimal";
      hit_rate?: number;
      eru_time?: number;
      pru_time?: number;
      dma_time?: number;
      pmu_time?: number;
      reply_time?: number;
      method?: "paper" | "refined";
    };

export type ViewKeys = {
  x?: string;
  y?: string | (string | number | boolean)[];
  by?: string;
  by_values?: string | (string | number | boolean)[];
  map?: string;
  methods?: "all" | "chosen";
  x_min?: number;
  x_max?: number;
  y_min?: number;
  y_max?: number;
  x_scale?: "linear" | "log";
  y_scale?: "linear" | "log";
  steps?: number;
  mark?: "peaks";
  points?: number[][];
  seed?: number;
  detail?: string;
  show?: string | (string | number | boolean)[];
  trace?: number[];
  embed?: string | (string | number | boolean)[];
};

export type GoalKeys = {
  find?: "largest" | "smallest" | "maximum" | "minimum";
  adjust?: string;
  goal?: string;
  at_least?: number;
  at_most?: number;
};
