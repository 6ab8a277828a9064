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

    placeholder: "0",
  },
  { flag: "unit", label: "Unit", options: UNITS },
];

/** @type {Field[]} */
const LIST_FIELDS = [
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
];

/** @type {Field[]} */
export const DRAWING_OPTIONS = [
  {
    flag: "drawing-unit",
    label: "Unit of the drawings",
    options: [["", "as they say"], ...UNITS],
  },
  { flag: "svg-dpi", label: "SVG units to the inch", placeholder: "96" },
  { flag: "layer", label: "Only these layers", hint: "Put ; between several", kind: "list" },
  { flag: "skip-layer", label: "Skip layers", kind: "list" },
  { flag: "cut-layer", label: "Layers to cut", kind: "list" },
  { flag: "mark-layer", label: "Layers to engrave", kind: "list" },
  { flag: "skip-colour", label: "Skip colours", kind: "list" },
  { flag: "cut-colour", label: "Colours to cut", kind: "list" },
  { flag: "mark-colour", label: "Colours to engrave", kind: "list" },
  { flag: "shared-edges", label: "Neighbours share their edges", kind: "switch" },
  { flag: "min-part", label: "Smallest part", placeholder: "5x5" },
  {
    flag: "join-tolerance",
    label: "Largest gap to close",

    placeholder: "0.05mm",
  },
  {
    flag: "curve-tolerance",
    label: "Follow curves within",

    placeholder: "0.01mm",
  },
];

/** @type {Field} */
const SIZES = {
  flag: "sizes",
  label: "Sizes in the list",
  options: [
    ["", "not stated"],
    ["cut", "cut sizes"],
    ["finished", "finished sizes"],
  ],
};

/** @type {Field[]} */
export const LIST_OPTIONS = [
  { flag: "unit", label: "Unit", options: UNITS },
  SIZES,
  ...LIST_FIELDS,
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
      },
      {
        flag: "keep-out",
        label: "Keep free for clamps",
        hint: "Size, then from the left and below. Put ; between several",
        kind: "list",
        placeholder: "80x40+0+0",
      },
      {
        flag: "mirror",
        label: "Pieces may be flipped over",
        kind: "switch",
      },
      { flag: "fill", label: "Fill spare room with extra pieces", kind: "switch" },
      {
        flag: "min-offcut",
        label: "Smallest offcut to keep",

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
    })),
  ],
  [
    "Edge bands",
    [
      SIZES,
      {
        flag: "band-thickness",
        label: "Band thickness",
        hint: "Where the list gives none",
      },
      {
        flag: "premill",
        label: "Pre-milling",
        hint: "Added for each banded edge",

        placeholder: "0",
      },
      {
        flag: "band-overhang",
        label: "Band overhang",
        hint: "Added to each strip",

        placeholder: "0",
      },
      {
        flag: "oversize",
        label: "Oversize",
        hint: "Added to length and width",

        placeholder: "0",
      },
    ],
  ],
  ["Reading lists", LIST_FIELDS],
  ["Reading drawings", DRAWING_OPTIONS],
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
      },
      {
        flag: "remnants",
        label: "Draw what is left, for the next job",
        kind: "switch",
      },
      {
        flag: "as-drawn",
        label: "Layers and colours",
        options: [
          ["", "as suits each file"],
          ["true", "as drawn"],
          ["false", "cutmap’s own"],
        ],
      },
      { flag: "cut-only", label: "Only cutting lines in the DXF", kind: "switch" },
      {
        flag: "merge-lines",
        label: "Cut shared edges once",
        kind: "switch",
      },
      { flag: "rename-layer", label: "Rename layers", kind: "list", placeholder: "CUT=Profile" },
      { flag: "layer-colour", label: "Colour layers", kind: "list", placeholder: "CUT=black" },
    ],
  ],
];

export const FIELDS = [...BASICS, ...GROUPS.flatMap(([, fields]) => fields)];

/** @type {[Machine, string][]} */
export const MACHINES = [
  ["saw", "Panel saw"],
  ["router", "Router"],
  ["laser", "Laser"],
];
