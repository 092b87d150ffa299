// Figures from Wikipedia, "Envy-graph procedure": for each order of the items, what agents a, b and c get.
const tables = [
  {
    valuations: [
      [3, 2, 1],
      [3, 2, 1],
      [3, 2, 1],
    ],
    outcomes: { XYZ: "XYZ", XZY: "XZY", YXZ: "YXZ", YZX: "YZX", ZXY: "ZXY", ZYX: "ZYX" },
  },
  {
    valuations: [
      [3, 2, 1],
      [1, 3, 2],
      [2, 1, 3],
    ],
    outcomes: { XYZ: "XYZ", XZY: "XYZ", YXZ: "XYZ", YZX: "XYZ", ZXY: "XYZ", ZYX: "XYZ" },
  },
  {
    valuations: [
      [3, 2, 1],
      [3, 1, 2],
      [1, 2, 3],
    ],
    outcomes: { XYZ: "XYZ", XZY: "XZY", YXZ: "YXZ", YZX: "XZY", ZXY: "YXZ", ZYX: "XZY" },
  },
];

export const workedExamples = tables.flatMap(({ valuations, outcomes }) =>
  Object.entries(outcomes).map(([order, expected]) => ({
    instance: { agents: ["a", "b", "c"], items: ["X", "Y", "Z"], valuations },
    order: [...order],
    expected: [...expected].map((item) => [item]),
  })),
);
