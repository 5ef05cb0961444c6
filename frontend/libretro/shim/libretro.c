/* The libretro ABI. It emulates nothing: each call becomes a request to the Deno process. */
#include <libretro.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "child.h"

enum { MOST_OPTIONS = 64, MOST_DESCRIPTORS = 128, MESSAGE_FRAMES = 600 };

static struct {
    retro_environment_t environment;
    retro_video_refresh_t video;
    retro_audio_sample_batch_t audio;
    retro_input_poll_t poll;
    retro_input_state_t input;
} frontend;

static struct child child;

static struct game {
    unsigned width, height, quarter_turns, sample_rate;
    size_t state_size;
    double aspect, fps;
    struct { size_t offset, size; } system_ram, save_ram;
    struct retro_variable options[MOST_OPTIONS + 1];
    struct retro_input_descriptor descriptors[MOST_DESCRIPTORS + 1];
    bool turned; /* The frontend agreed to turn the picture on its side. */
    char *text; /* The reply to LOAD, which the options and descriptors point into. */
} game;

static void tell_user(const char *text)
{
    struct retro_log_callback log;
    if (!*text) return;
    frontend.environment(RETRO_ENVIRONMENT_SET_MESSAGE, &(struct retro_message){text, MESSAGE_FRAMES});
    if (frontend.environment(RETRO_ENVIRONMENT_GET_LOG_INTERFACE, &log)) log.log(RETRO_LOG_WARN, "%s\n", text);
    else fprintf(stderr, "%s\n", text);
}

static bool request(uint32_t command, const char *const *fields, size_t count)
{
    if (!child.process) return false;
    int status = child_call(&child, command, fields, count);
    tell_user(status < 0 ? "Coindoor's Deno process has ended or hung. Load the game again." : child_field(&child));
    return status == STATUS_OK;
}

/* Loading */

void retro_set_environment(retro_environment_t callback)
{
    /* The options of all games, so that a frontend can offer them before it loads one. A game adds its own. */
    static const struct retro_variable general[] = {GENERAL_OPTIONS, {NULL, NULL}};
    frontend.environment = callback;
    /* RetroArch calls this again while a game runs, whose options must then stay. */
    if (!game.text) callback(RETRO_ENVIRONMENT_SET_VARIABLES, (void *)general);
}

static const char *start_child(void)
{
    const char *original = NULL;
    /* For a second instance RetroArch loads a temporary copy of the library, without the script. */
    frontend.environment(RETRO_ENVIRONMENT_GET_LIBRETRO_PATH, &original);
    return child_start(&child, original);
}

static unsigned long long number(void) { return strtoull(child_field(&child), NULL, 10); }

/* Reads the reply that Bridge makes to LOAD, and keeps it. */
static void read_game(void)
{
    game.width = number(), game.height = number(), game.quarter_turns = number(), game.sample_rate = number();
    game.state_size = number();
    game.aspect = number() / 1e9, game.fps = number() / 1e9;
    game.system_ram.offset = number(), game.system_ram.size = number();
    game.save_ram.offset = number(), game.save_ram.size = number();
    for (size_t i = 0, count = number(); i < count; i++) {
        struct retro_variable option;
        option.key = child_field(&child), option.value = child_field(&child);
        if (i < MOST_OPTIONS) game.options[i] = option;
    }
    for (size_t i = 0, count = number(); i < count && i < MOST_DESCRIPTORS; i++) {
        struct retro_input_descriptor *each = &game.descriptors[i];
        each->port = number(), each->device = number(), each->index = number(), each->id = number();
        each->description = child_field(&child);
    }
    game.text = child.reply;
    child.reply = NULL;
}

static void send_options(void)
{
    const char *fields[MOST_OPTIONS * 2];
    size_t count = 0;
    for (const struct retro_variable *option = game.options; option->key; option++) {
        struct retro_variable chosen = {option->key, NULL};
        if (!frontend.environment(RETRO_ENVIRONMENT_GET_VARIABLE, &chosen) || !chosen.value) continue;
        fields[count++] = option->key;
        fields[count++] = chosen.value;
    }
    request(COMMAND_OPTIONS, fields, count);
}

static const char *language(void)
{
    unsigned id;
    if (!frontend.environment(RETRO_ENVIRONMENT_GET_LANGUAGE, &id)) return "";
    return id == RETRO_LANGUAGE_CHINESE_SIMPLIFIED || id == RETRO_LANGUAGE_CHINESE_TRADITIONAL ? "zh" : "en";
}

bool retro_load_game(const struct retro_game_info *content)
{
    const char *system_folder = NULL;
    retro_unload_game();
    if (!content || !content->path) return false;
    if (!frontend.environment(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT, &(enum retro_pixel_format){RETRO_PIXEL_FORMAT_XRGB8888})) {
        tell_user("Coindoor needs a frontend that takes XRGB8888 pictures.");
        return false;
    }
    frontend.environment(RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY, &system_folder);
    const char *fields[] = {content->path, system_folder ? system_folder : "", language()};
    const char *fault = start_child();
    if (fault) tell_user(fault);
    if (fault || !request(COMMAND_LOAD, fields, 3)) {
        retro_unload_game();
        return false;
    }
    read_game();
    game.turned = frontend.environment(RETRO_ENVIRONMENT_SET_ROTATION, &game.quarter_turns) && game.quarter_turns % 2;
    frontend.environment(RETRO_ENVIRONMENT_SET_INPUT_DESCRIPTORS, game.descriptors);
    frontend.environment(RETRO_ENVIRONMENT_SET_VARIABLES, game.options);
    send_options();
    return true;
}

void retro_unload_game(void)
{
    child_close(&child);
    free(game.text);
    game = (struct game){0};
}

void retro_get_system_info(struct retro_system_info *info)
{
    *info = (struct retro_system_info){"Coindoor", VERSION, "zip|7z", .need_fullpath = true, .block_extract = true};
}

void retro_get_system_av_info(struct retro_system_av_info *info)
{
    float aspect = (float)(game.turned ? 1 / game.aspect : game.aspect);
    *info = (struct retro_system_av_info){{game.width, game.height, game.width, game.height, aspect},
                                          {game.fps, game.sample_rate}};
}

/* Running */

static void read_port(unsigned port, int32_t *words)
{
    words[PORT_WORD_BUTTONS] = 0;
    for (unsigned id = 0; id <= RETRO_DEVICE_ID_JOYPAD_R3; id++)
        words[PORT_WORD_BUTTONS] |= (frontend.input(port, RETRO_DEVICE_JOYPAD, 0, id) != 0) << id;
    for (unsigned axis = 0; axis < 2; axis++) {
        words[PORT_WORD_LEFT_X + axis] = frontend.input(port, RETRO_DEVICE_ANALOG, RETRO_DEVICE_INDEX_ANALOG_LEFT, axis);
        words[PORT_WORD_RIGHT_X + axis] = frontend.input(port, RETRO_DEVICE_ANALOG, RETRO_DEVICE_INDEX_ANALOG_RIGHT, axis);
        words[PORT_WORD_MOUSE_X + axis] = frontend.input(port, RETRO_DEVICE_MOUSE, 0, RETRO_DEVICE_ID_MOUSE_X + axis);
    }
}

static int32_t *shared_words(size_t offset) { return (int32_t *)(void *)(child.shared.bytes + offset); }

void retro_run(void)
{
    bool options_changed = false;
    int wanted = 0;
    if (!child.shared.bytes) return;
    if (frontend.environment(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, &options_changed) && options_changed) send_options();
    /* Run-ahead shows only the last of its frames, and bit 0 says whether this is it. */
    *shared_words(SHARED_DRAW) = frontend.environment(RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE, &wanted) ? wanted & 1 : 1;
    frontend.poll();
    for (unsigned port = 0; port < PORTS; port++) read_port(port, shared_words(SHARED_INPUT) + port * PORT_WORD_COUNT);
    bool ran = request(COMMAND_RUN, NULL, 0);
    frontend.video(child.shared.bytes + SHARED_PIXELS, game.width, game.height, game.width * sizeof(uint32_t));
    if (ran) frontend.audio((const int16_t *)shared_words(SHARED_AUDIO), (size_t)*shared_words(SHARED_AUDIO_PAIRS));
    if (*shared_words(SHARED_IS_OVER)) frontend.environment(RETRO_ENVIRONMENT_SHUTDOWN, NULL);
}

void retro_reset(void) { request(COMMAND_RESET, NULL, 0); }

/* States, memory and cheats */

size_t retro_serialize_size(void) { return game.state_size; }

bool retro_serialize(void *data, size_t size)
{
    if (size < game.state_size || !request(COMMAND_SERIALIZE, NULL, 0)) return false;
    memcpy(data, child.shared.bytes + SHARED_STATE, game.state_size);
    return true;
}

bool retro_unserialize(const void *data, size_t size)
{
    char length[24];
    if (!child.process || size > SHARED_SIZE - SHARED_STATE) return false;
    memcpy(child.shared.bytes + SHARED_STATE, data, size);
    snprintf(length, sizeof length, "%zu", size);
    return request(COMMAND_UNSERIALIZE, (const char *[]){length}, 1);
}

size_t retro_get_memory_size(unsigned id)
{
    return id == RETRO_MEMORY_SYSTEM_RAM ? game.system_ram.size : id == RETRO_MEMORY_SAVE_RAM ? game.save_ram.size : 0;
}

void *retro_get_memory_data(unsigned id)
{
    if (retro_get_memory_size(id) == 0) return NULL;
    return child.shared.bytes + (id == RETRO_MEMORY_SYSTEM_RAM ? game.system_ram.offset : game.save_ram.offset);
}

void retro_cheat_reset(void) { request(COMMAND_CHEAT, NULL, 0); }

void retro_cheat_set(unsigned index, bool enabled, const char *code)
{
    char name[16];
    snprintf(name, sizeof name, "%u", index);
    request(COMMAND_CHEAT, (const char *[]){name, enabled && code ? code : ""}, 2);
}

/* The rest of the ABI */

unsigned retro_api_version(void) { return RETRO_API_VERSION; }
unsigned retro_get_region(void) { return RETRO_REGION_NTSC; }
void retro_init(void) {}
void retro_deinit(void) { retro_unload_game(); }
void retro_set_video_refresh(retro_video_refresh_t callback) { frontend.video = callback; }
void retro_set_audio_sample(retro_audio_sample_t callback) { (void)callback; }
void retro_set_audio_sample_batch(retro_audio_sample_batch_t callback) { frontend.audio = callback; }
void retro_set_input_poll(retro_input_poll_t callback) { frontend.poll = callback; }
void retro_set_input_state(retro_input_state_t callback) { frontend.input = callback; }
void retro_set_controller_port_device(unsigned port, unsigned device) { (void)port, (void)device; }

bool retro_load_game_special(unsigned type, const struct retro_game_info *content, size_t count)
{
    (void)type, (void)content, (void)count;
    return false;
}
