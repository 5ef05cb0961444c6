/* Objects that move, shoot and pass from one generated behaviour to another, level after level. */
#include "world.h"

enum { LEVEL_BEHAVIOURS = BEHAVIOURS / LEVELS, LEVEL_TICKS = 300 };

World world;

void mix(u32 value) {
  world.checksum = (world.checksum << 5 | world.checksum >> 27) + value;
}

static u16 below(u16 limit) {
  return (u32)random16() * limit >> 16;
}

/* One choice in four is among the first level's behaviours, which stand for the code that all levels share. */
static void change_state(Object *o) {
  u16 choice = below(LEVEL_BEHAVIOURS);
  o->timer = 8 + (random16() & 31);
  o->pose = random16();
  o->state = o->pose & 0x300 ? world.level * LEVEL_BEHAVIOURS + choice : choice;
  o->target = &world.objects[below(OBJECTS)];
}

static void start_level(void) {
  for (Object *o = world.objects; o < world.objects + OBJECTS; o++) {
    o->x = (s32)below(400) << 16;
    o->y = (s32)below(160) << 16;
    o->flags = random16();
    change_state(o);
  }
  for (Object *o = world.objects; o < world.objects + OBJECTS; o++) aim(o, 400);
}

void start_world(void) {
  world.random = SEED;
  start_level();
}

static void move_objects(void) {
  u32 sum = 0;
  for (Object *o = world.objects; o < world.objects + OBJECTS; o++) {
    s16 x = (o->x += (s32)o->dx << 8) >> 16, y = (o->y += (s32)o->dy << 8) >> 16;
    if (x < -32) o->x += 464L << 16;
    if (x >= 432) o->x -= 464L << 16;
    if (y < -32) o->y += 224L << 16;
    if (y >= 192) o->y -= 224L << 16;
    o->box = (Box){x, y, x + 48, y + 64};
    if (!--o->timer) change_state(o);
    sum += o->x ^ o->y;
  }
  mix(sum);
}

static void move_bullets(void) {
  const Box *player = &world.objects[0].box;
  u16 sum = 0;
  for (Bullet *b = world.bullets; b < world.bullets + BULLETS; b++) {
    s16 x = (b->x += b->dx) >> 6, y = (b->y += b->dy) >> 6;
    if ((u16)x >= 440 || (u16)y >= 216 || !b->pose) {
      const Object *gun = &world.objects[below(OBJECTS)];
      u8 angle = random16();
      *b = (Bullet){gun->x >> 10, gun->y >> 10, sine[(u8)(angle + 64)] >> 1, sine[angle] >> 1, random16() | 1};
    } else if (x > player->left && x < player->right && y > player->top && y < player->bottom) {
      world.score += 10;
      b->pose = 0;
    }
    sum += x + y;
  }
  mix(sum);
}

/* One tick: `decisions` objects in turn run their state's behaviour, then everything moves. */
void step_world(u16 decisions) {
  while (decisions--) {
    Object *o = &world.objects[world.turn];
    if (++world.turn == OBJECTS) world.turn = 0;
    behaviours[o->state](o);
  }
  move_objects();
  move_bullets();
  const Object *o = &world.objects[below(OBJECTS)];
  for (int i = 0; i < 10; i++) mix(o->word[i]);
  mix(o->total[0] ^ o->total[1] ^ o->stats.experience ^ world.score ^ world.counter[world.tick & 31]);
  world.tick++;
  if (LEVELS > 1 && ++world.level_ticks == LEVEL_TICKS) {
    world.level_ticks = 0;
    if (++world.level == LEVELS) world.level = 0;
    start_level();
  }
}
