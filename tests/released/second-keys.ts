// The keys that the second release added, or gave more values. Never change what is here.

type Traffic =
  | "uniform"
  | "hot-spot"
  | "transpose"
  | "bit-reversal"
  | "matrix"
  | "bit-complement"
  | "shuffle"
  | "tornado"
  | "neighbor"
  | "neighbour";

export type AddedScenarioKeys =
  | {
      model: "fat-tree";
      clock_ghz?: number;
      flit_bits?: number;
    }
  | {
      model: "hypercube";
      clock_ghz?: number;
      flit_bits?: number;
    }
  | {
      model: "wormhole";
      shape?: number[] | string;
      edge_delays?: number[];
      hosts?: number[];
      routing?: "up-down" | "dimension-order" | "xy" | "shortest-path";
      traffic?: Traffic;
      hot_spots?: number[];
      hot_weights?: number[];
      matrix_rates?: "shares" | "weights";
      clock_ghz?: number;
      flit_bits?: number;
    }
  | {
      model: "router";
      virtual_channels?: number;
      buffer?: number;
      channel_release?: "tail-sent" | "tail-credit";
      topology?:
        | "torus"
        | "mesh"
        | "single-switch"
        | "custom"
        | "butterfly"
        | "fly"
        | "fat-tree"
        | "flattened-butterfly"
        | "flatfly"
        | "dragonfly";
      side?: number;
      dimensions?: number;
      shape?: number[] | string;
      edges?: number[][];
      edge_delays?: number[];
      switch_names?: string | (string | number | boolean)[];
      hosts_per_switch?: number;
      hosts?: number[];
      routing?: "up-down" | "dimension-order" | "xy" | "shortest-path" | "xy-yx" | "o1turn" | "valiant" | "least-delay";
      radix?: number;
      stages?: number;
      group_switches?: number;
      global_links?: number;
      host_block?: number[] | string;
      link_delay?: number;
      host_link_delay?: number;
      global_link_delay?: number;
      delay_by_distance?: boolean;
      routing_delay?: number;
      allocation_delay?: number;
      speculative?: boolean;
      switch_delay?: number;
      credit_delay?: number;
      input_speedup?: number;
      internal_speedup?: number;
      allocator?: "islip" | "input-first" | "separable-input-first";
      load?: number;
      mix_flits?: number[];
      mix_weights?: number[];
      message_flits?: number;
      traffic?: Traffic;
      hot_fraction?: number;
      hot_share?: number;
      hot_spots?: number[];
      hot_weights?: number[];
      matrix?: number[][];
      matrix_rates?: "shares" | "weights";
      self_traffic?: boolean;
      injection?: "bernoulli" | "on-off";
      burst_duty?: number;
      burst_cycles?: number;
      clock_ghz?: number;
      flit_bits?: number;
    }
  | {
      model: "multistage";
      memories_per_link?: number;
      traffic?: Traffic;
      hot_spots?: number[];
      hot_weights?: number[];
    }
  | {
      model: "queue";
      load?: number;
      arrival_scv?: number;
      clocked_inputs?: number;
      service_time?: number;
      service_scv?: number;
      servers?: number;
      capacity?: number;
      method?: "best" | "two-moment";
    }
  | {
      model: "queueing-network";
      classes?: {
        name?: string;
        kind?: "closed" | "open";
        population?: number;
        arrival_rate?: number;
      }[];
      stations?: {
        name?: string;
        kind?: "single" | "delay" | "multi-server" | "load-dependent";
        size?: number;
        service_time?: number;
        service_times?: number[];
        visits?: number;
        slowdown?: number;
      }[];
      demands?: {
        station?: string;
        class?: string;
        service_time?: number;
        visits?: number;
      }[];
      population_scale?: number;
      arrival_scale?: number;
      mix?: number;
      method?: "exact" | "bard-schweitzer" | "linearizer";
    };

export type AddedViewKeys = {
  point_names?: string | (string | number | boolean)[];
  point_counts?: number[];
  simulate?: boolean;
  present?: boolean;
  question?: string;
};
