/** Hosts reach this package through `Connections`, which `Moorings.layer` provides. */
export {}
