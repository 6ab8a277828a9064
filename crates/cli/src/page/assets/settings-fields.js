// The settings that the page offers, each with the flag that it stands for.

/** @type {[string, string][]} */
const UNITS = [
  ["mm", "millimetres"],
  ["cm", "centimetres"],
  ["in", "inches"],
  ["m", "metres"],
];

/** @type {Field[]} */
export const BASICS = [
  {
    flag: "kerf",
    label: "Kerf",
    hint: "The gap between two parts",
    kind: "length",
    placeholder: "0",
  },
  { flag: "unit", label: "Unit", options: [["", "millimetres"], ...UNITS.slice(1)] },
];

/** @type {[string, Field[]][]} */
export const GROUPS = [
  [
    "Cutting",
    [
      {
        flag: "margin",
        label: "Margin",
        hint: "The unusable border of a sheet",
        kind: "length",
        placeholder: "0",
      },
      {
        flag: "rotate",
        label: "Turning",
        options: [
          ["", "quarter turns"],
          ["180", "half turns"],
          ["0", "none"],
          ["any", "any angle"],
        ],
      },
      {
        flag: "stages",
        label: "Stages of cuts",
        machines: ["saw"],
        options: [
          ["", "any number"],
          ["2", "2"],
          ["3", "3"],
          ["4", "4"],
        ],
      },
      {
        flag: "first-cut",
        label: "First cuts",
        machines: ["saw"],
        options: [
          ["", "either way"],
          ["rip", "along the length"],
          ["cross", "across"],
        ],
      },
      {
        flag: "simpler",
        label: "Simpler sawing",
        hint: "May use this much more material",
        machines: ["saw"],
        options: [
          ["", "no more"],
          ["3%", "3%"],
          ["5%", "5%"],
          ["10%", "10%"],
        ],
      },
      {
        flag: "beam",
        label: "Make up for the beam",
        hint: "Its width. Leave it empty if your machine’s program does this",
        kind: "length",
        machines: ["router", "laser"],
      },
      {
        flag: "keep-out",
        label: "Keep free for clamps",
        hint: "Size, then from the left and below. Put ; between several",
        kind: "lengths",
        placeholder: "80x40+0+0",
      },
      {
        flag: "mirror",
        label: "Pieces may be flipped over",
        kind: "switch",
        machines: ["router", "laser"],
      },
      { flag: "fill", label: "Fill spare room with extra pieces", kind: "switch" },
      {
        flag: "min-offcut",
        label: "Smallest offcut to keep",
        kind: "length",
        placeholder: "100x100mm",
      },
      {
        flag: "time",
        label: "Search for",
        options: [
          ["1s", "1 second"],
          ["", "5 seconds"],
          ["30s", "30 seconds"],
          ["3m", "3 minutes"],
        ],
      },
    ],
  ],
  [
    "Margins of single edges",
    ["left", "right", "bottom", "top"].map((edge) => ({
      flag: `margin-${edge}`,
      label: `At the ${edge}`,
      kind: "length",
    })),
  ],
  [
    "Edge bands",
    [
      {
        flag: "sizes",
        label: "Sizes in the list",
        options: [
          ["", "not stated"],
          ["cut", "cut sizes"],
          ["finished", "finished sizes"],
        ],
      },
      {
        flag: "band-thickness",
        label: "Band thickness",
        hint: "Where the list gives none",
        kind: "length",
      },
      {
        flag: "premill",
        label: "Pre-milling",
        hint: "Added for each banded edge",
        kind: "length",
        placeholder: "0",
      },
      {
        flag: "band-overhang",
        label: "Band overhang",
        hint: "Added to each strip",
        kind: "length",
        placeholder: "0",
      },
      {
        flag: "oversize",
        label: "Oversize",
        hint: "Added to length and width",
        kind: "length",
        placeholder: "0",
      },
    ],
  ],
  [
    "Reading lists",
    [
      { flag: "worksheet", label: "Worksheet" },
      { flag: "material", label: "Only these materials", kind: "list" },
      {
        flag: "decimal-mark",
        label: "Decimal mark",
        options: [
          ["", "find out"],
          ["point", "point"],
          ["comma", "comma"],
        ],
      },
      { flag: "encoding", label: "Text encoding", placeholder: "find out" },
    ],
  ],
  [
    "Reading drawings",
    [
      {
        flag: "drawing-unit",
        label: "Unit of the drawings",
        options: [["", "as they say"], ...UNITS],
      },
      { flag: "svg-dpi", label: "SVG units to the inch", placeholder: "96" },
      { flag: "layer", label: "Only these layers", hint: "Put ; between several", kind: "list" },
      { flag: "skip-layer", label: "Skip layers", kind: "list" },
      { flag: "mark-layer", label: "Layers to engrave", kind: "list" },
      { flag: "skip-colour", label: "Skip colours", kind: "list" },
      { flag: "mark-colour", label: "Colours to engrave", kind: "list" },
      { flag: "shared-edges", label: "Neighbours share their edges", kind: "switch" },
      { flag: "min-part", label: "Smallest part", kind: "length", placeholder: "5x5" },
      {
        flag: "join-tolerance",
        label: "Largest gap to close",
        kind: "length",
        placeholder: "0.05mm",
      },
      {
        flag: "curve-tolerance",
        label: "Follow curves within",
        kind: "length",
        placeholder: "0.01mm",
      },
    ],
  ],
  [
    "Files",
    [
      {
        flag: "paper",
        label: "Paper",
        options: [
          ["", "A4, or Letter"],
          ["a4", "A4"],
          ["a3", "A3"],
          ["letter", "Letter"],
        ],
      },
      {
        flag: "label-sheet",
        label: "Labels",
        hint: "L7160, 5160 and the like, or a roll’s 89x36mm",
        machines: ["saw", "router"],
      },
      {
        flag: "remnants",
        label: "Draw what is left, for the next job",
        kind: "switch",
        machines: ["router", "laser"],
      },
      { flag: "cut-only", label: "Only cutting lines in the DXF", kind: "switch" },
      {
        flag: "merge-lines",
        label: "Cut shared edges once",
        kind: "switch",
        machines: ["router", "laser"],
      },
      { flag: "rename-layer", label: "Rename layers", kind: "list", placeholder: "CUT=Profile" },
      { flag: "layer-colour", label: "Colour layers", kind: "list", placeholder: "CUT=black" },
    ],
  ],
];

export const FIELDS = [...BASICS, ...GROUPS.flatMap(([, fields]) => fields)];

/**
 * What each machine starts with, for metric shops and for those in inches.
 * @type {Record<Machine, { label: string, formats: string, metric: string[], inches: string[] }>}
 */
export const MACHINES = {
  saw: {
    label: "Panel saw",
    formats: "dxf,svg,html,csv,pdf,labels",
    metric: ["3", "2800", "2070"],
    inches: ["1/8", "96", "48"],
  },
  router: {
    label: "Router",
    formats: "dxf,svg,html,csv,pdf,labels",
    metric: ["8", "2440", "1220"],
    inches: ["3/8", "96", "48"],
  },
  laser: {
    label: "Laser",
    formats: "dxf,laser-svg,svg,html,csv,pdf",
    metric: ["1", "600", "400"],
    inches: ["0.04", "24", "18"],
  },
};
