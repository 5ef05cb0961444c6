/** Online play's menu, and the table of players that lies over the game. */
import { cycled, type Item, type Overlay, type Page } from "../session/interface/page.ts";
import { confirmation, textPrompt } from "../session/interface/prompts.ts";
import { t } from "../session/language/translate.ts";
import type { PageContext } from "../session/pages/context.ts";
import { settingItem } from "../session/pages/setting_items.ts";
import { Host } from "./engine/host.ts";
import { LONGEST_NAME } from "./engine/limits.ts";
import { type Member, NO_SEAT } from "./engine/members.ts";
import type { Peer } from "./engine/peer.ts";
import { plainText } from "./engine/shapes.ts";
import { parseRelay } from "./network/link.ts";
import type { OnlineGame } from "./rooms.ts";

/** What the page can have done. */
export interface OnlineActions {
  current(): OnlineGame | undefined;
  /** Undefined while there is no game to host. */
  readonly host: (() => Promise<void>) | undefined;
  join(link: string): Promise<void>;
  leave(): void;
  readonly copy: ((text: string) => boolean) | undefined;
  readonly canChooseRelay: boolean;
  readonly scoreboard: { isShown: boolean };
}

export function onlinePage(context: PageContext, actions: OnlineActions): Page {
  return {
    title: t("Play online"),
    isLive: true,
    get text(): string {
      return actions.current()?.link ?? t("Host a game and send its link to your friends. Each brings their own ROMs.");
    },
    items(): Item[] {
      const game = actions.current();
      return game ? itemsDuring(context, actions, game) : itemsBefore(context, actions);
    },
  };
}

/** Who sits where, with their ping; and this peer's delay and rollback. */
export function scoreboard(peer: Peer): Overlay {
  const players = peer.members.filter(({ seat }) => seat !== NO_SEAT).sort((a, b) => a.seat - b.seat);
  const count = peer.members.length - players.length;
  return {
    corner: "bottom-right",
    rows: [
      ...players.map((member) => [`P${member.seat + 1}`, member.name, standingOf(peer, member)]),
      ...count > 0 ? [t("{count} watching", { count })] : [],
      t("Delay {delay}, rollback {depth}", { delay: peer.delay, depth: peer.depth }),
    ],
  };
}

function standingOf(peer: Peer, member: Member): string {
  if (member === peer.me) return t("you");
  if (member.peer === undefined) return t("dropped");
  if (member.seat !== NO_SEAT && !member.isPlaying) return t("catching up");
  const ping = peer.pingOf(member);
  return peer.isDirect(member) ? t("{ping} ms, direct", { ping }) : t("{ping} ms", { ping });
}

function itemsBefore(context: PageContext, { host, join, canChooseRelay }: OnlineActions): Item[] {
  const { settings } = context, { player_name } = settings.current;
  return [
    ...host
      ? [{
        label: t("Host this game"),
        icon: "cast",
        help: t("Makes a link. The game goes on from where it is."),
        choose: host,
      }]
      : [],
    {
      label: t("Join a game"),
      icon: "login",
      help: t("Your own saves are not touched."),
      choose: () =>
        textPrompt(
          t("Join a game"),
          { placeholder: t("Paste the host's link") },
          (link) => join(link).then(() => "close"),
        ),
    },
    {
      label: t("Your name"),
      icon: "person",
      value: player_name,
      choose: () =>
        textPrompt(
          t("Your name"),
          { text: player_name },
          (name) => settings.change(["player_name"], plainText(name, LONGEST_NAME)),
        ),
    },
    ...canChooseRelay ? [relayItem(context)] : [],
    delayItem(context),
    settingItem(settings, "direct", {
      label: t("Direct connections"),
      icon: "swap_horiz",
      help: t("Quicker than the relay, but the other players learn your IP address."),
    }),
  ];
}

function itemsDuring(
  context: PageContext,
  { copy, leave, scoreboard }: OnlineActions,
  { peer, link }: OnlineGame,
): Item[] {
  const mine = peer.me?.seat ?? NO_SEAT,
    nameOf = (seat: number): string => seat === NO_SEAT ? t("Spectator") : t("Player {seat}", { seat: seat + 1 });
  const free = [...Array(peer.panel.seats).keys(), NO_SEAT]
    .filter((seat) => seat === mine || seat === NO_SEAT || !peer.members.some((member) => member.seat === seat));
  const others = peer.members.filter((member) => member !== peer.me).map((member): Item => ({
    label: member.name,
    icon: "person",
    value: `${nameOf(member.seat)}, ${standingOf(peer, member)}`,
    choose: () => peer instanceof Host ? removal(peer, member) : undefined,
  }));
  return [
    {
      label: t("Copy the link"),
      icon: "content_copy",
      choose: () =>
        context.confirm(
          copy?.(link) ? t("The link is copied. Send it to your friends.") : t("The clipboard cannot be reached."),
        ),
    },
    {
      label: t("Your seat"),
      icon: "event_seat",
      value: nameOf(mine),
      change: (step) => peer.takeSeat(cycled(free, mine, step)),
    },
    delayItem(context),
    {
      label: t("Show the players"),
      icon: "person",
      isOn: scoreboard.isShown,
      change: () => scoreboard.isShown = !scoreboard.isShown,
    },
    ...others,
    {
      label: peer instanceof Host ? t("End the online game") : t("Leave the online game"),
      icon: "logout",
      choose: leave,
    },
  ];
}

function removal(host: Host, { id, name }: Member): Page {
  return confirmation(name, t("Put them out of the game? The link will still let them in."), {
    label: t("Remove"),
    choose: () => (host.remove(id), "back"),
  });
}

function delayItem({ settings }: PageContext): Item {
  return settingItem(settings, "input_delay", {
    label: t("Input delay"),
    icon: "timer",
    names: { auto: t("Automatic") },
    help: t("Frames between a press and its effect. More delay means fewer rollbacks for the others."),
  });
}

function relayItem({ settings }: PageContext): Item {
  const { relay } = settings.current;
  return {
    label: t("Relay"),
    icon: "dns",
    value: relay || t("none"),
    help: t("A server through which friends reach you when you are behind a router."),
    choose: () =>
      textPrompt(
        t("Relay"),
        { text: relay, placeholder: "https://" },
        (address) => settings.change(["relay"], address && parseRelay(address).href),
      ),
  };
}
