/** The user's languages, the best first: by the variables that gettext reads, and then as the runtime has them. */
export function systemLanguages(variable: (name: string) => string | undefined = Deno.env.get): string[] {
  const locale = ["LC_ALL", "LC_MESSAGES", "LANG"].map((name) => variable(name)).find(Boolean);
  if (locale && /^(C|POSIX)\b/.test(locale)) return ["en"];
  return [...variable("LANGUAGE")?.split(":") ?? [], ...locale ? [locale] : navigator.languages];
}
