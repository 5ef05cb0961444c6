import type { Catalogue } from "./translate.ts";

export const ZH_HANS: Catalogue = {};
