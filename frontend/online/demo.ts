/** The name of the demo that comes with Coindoor. Online it runs on the free BIOS, so that it needs no ROM at all. */
export const DEMO_NAME = "cart-sunchaser";
