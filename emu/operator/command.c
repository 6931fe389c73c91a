#include "emu/operator/command.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t"

static bool run_help(struct command_call *call);

static const struct command help_table[] = {
    {"help", "[COMMAND]", 0, 1, run_help, "list the commands, or describe one", NULL},
};

static const struct command_group help_commands = {"Help", help_table, COUNT_OF(help_table)};

extern const struct command_group running_commands;
extern const struct command_group media_commands;
extern const struct command_group debug_commands;

static const struct command_group *const groups[] = {
    &running_commands,
    &media_commands,
    &debug_commands,
    &help_commands,
};

const struct command *command_at(size_t index)
{
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        if (index < groups[i]->count) {
            return &groups[i]->commands[index];
        }
        index -= groups[i]->count;
    }
    return NULL;
}

static const struct command *find_command(const char *name, struct error *error)
{
    const struct command *found = NULL;
    struct buffer candidates = {0};
    size_t count = 0;
    const struct command *command = NULL;
    for (size_t i = 0; (command = command_at(i)) != NULL; i++) {
        if (strcasecmp(command->name, name) == 0) {
            buffer_free(&candidates);
            return command;
        }
        if (strncasecmp(command->name, name, strlen(name)) == 0) {
            buffer_printf(&candidates, "%s%s", count++ > 0 ? ", " : "", command->name);
            found = command;
        }
    }
    if (count == 0) {
        error_set(error, "there is no command '%s'; help lists them", name);
    } else if (count > 1) {
        error_set(error, "'%s' could be %s", name, buffer_text(&candidates));
    }
    buffer_free(&candidates);
    return count == 1 ? found : NULL;
}

static void list_commands(struct buffer *reply)
{
    enum {
        USAGE_COLUMNS = 28
    };
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        buffer_printf(reply, "%s:\n", groups[i]->title);
        for (size_t j = 0; j < groups[i]->count; j++) {
            const struct command *command = &groups[i]->commands[j];
            const int room = USAGE_COLUMNS - (int)strlen(command->name);
            const bool fits = (int)strlen(command->arguments) <= room;
            buffer_printf(reply, "  %s %-*s %s\n", command->name, room,
                          fits ? command->arguments : "...", command->summary);
        }
    }
}

static bool run_help(struct command_call *call)
{
    if (call->count == 0) {
        list_commands(call->reply);
        return true;
    }
    const struct command *command = find_command(call->words[0], call->error);
    if (command != NULL) {
        buffer_printf(call->reply, "%s%s%s: %s\n%s", command->name,
                      command->arguments[0] != '\0' ? " " : "", command->arguments,
                      command->summary, command->details != NULL ? command->details : "");
    }
    return command != NULL;
}

/* Cuts the next word out of the line, and moves past it and the blanks that follow. */
static char *cut_word(char **rest, struct error *error)
{
    const bool quoted = **rest == '"';
    char *word = *rest + quoted;
    char *end = word + strcspn(word, quoted ? "\"" : BLANKS);
    if (quoted && *end != '"') {
        error_set(error, "a closing quote is missing");
        return NULL;
    }
    *rest = end + (*end != '\0');
    *rest += strspn(*rest, BLANKS);
    *end = '\0';
    return word;
}

/* Quotes around the whole of a text keep its outer blanks. */
static void take_text(char *rest, struct command_call *call)
{
    size_t length = strlen(rest);
    while (length > 0 && strchr(BLANKS, rest[length - 1]) != NULL) {
        length--;
    }
    const bool quoted = length >= 2 && rest[0] == '"' && rest[length - 1] == '"';
    rest[length - quoted] = '\0';
    call->words[0] = rest + quoted;
    call->count = length > 0;
}

/* *command stays NULL for a comment or an empty line. The words point into `line`. */
static bool parse(char *line, const struct command **command, struct command_call *call)
{
    char *rest = line + strspn(line, BLANKS);
    if (*rest == '\0' || *rest == '#') {
        return true;
    }
    const char *name = cut_word(&rest, call->error);
    *command = name != NULL ? find_command(name, call->error) : NULL;
    if (*command == NULL) {
        return false;
    }
    bool too_many = false;
    if ((*command)->most_words == COMMAND_TAKES_TEXT) {
        take_text(rest, call);
    } else {
        while (*rest != '\0' && call->count < (*command)->most_words &&
               call->count < COMMAND_MOST_WORDS) {
            if ((call->words[call->count++] = cut_word(&rest, call->error)) == NULL) {
                return false;
            }
        }
        too_many = *rest != '\0';
    }
    if (too_many || call->count < (*command)->least_words) {
        return error_set(call->error, "usage: %s %s", (*command)->name, (*command)->arguments);
    }
    return true;
}

bool command_check(const char *line, struct error *error)
{
    char *copy = copy_string(line);
    const struct command *command = NULL;
    const bool valid = parse(copy, &command, &(struct command_call){.error = error});
    free(copy);
    return valid;
}

bool command_execute(struct session *session, const char *line, struct buffer *reply,
                     enum command_flow *flow, struct error *error)
{
    char *copy = copy_string(line);
    const struct command *command = NULL;
    struct command_call call = {.session = session, .reply = reply, .error = error};
    const bool done = parse(copy, &command, &call) && (command == NULL || command->run(&call));
    *flow = call.flow;
    free(copy);
    return done;
}
