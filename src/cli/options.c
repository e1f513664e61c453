#include "cli/options.h"

#include <string.h>
#include <strings.h>

#include "base/confinement/services.h"
#include "base/file.h"
#include "cli/flag_values.h"
#include "cli/flags.h"
#include "cli/terminal.h"
#include "search/ingredients/neighbours.h"

typedef struct {
    const Flag *flag;
    const char *value;
} Setting;

typedef Array(Setting) Settings;

static const Flag *find_flag(Text name, uint32_t groups, Error *error) {
    const Flag *nearest = NULL;
    uint32_t least = 3;
    bool is_foreign = false;
    for (const Flag *flag = FLAGS; flag->name; flag++) {
        uint32_t distance = edit_distance(name, text_of(flag->name));
        if (text_is(name, flag->name) && (flag->group & groups)) {
            return flag;
        }
        is_foreign |= text_is(name, flag->name);
        distance = name.size > 2 && strncmp(flag->name, name.data, name.size) == 0 ? 1 : distance;
        if ((flag->group & groups) && distance < least) {
            least = distance;
            nearest = flag;
        }
    }
    char hint[128] = "Leave it out, or see --help for this command's flags.";
    if (nearest && (!is_foreign || least == 1)) {
        (void)snprintf(hint, sizeof hint, "Did you mean --%s?", nearest->name);
    }
    error_set(error, hint,
              is_foreign ? "--%.*s does not apply to this command" : "unknown flag --%.*s",
              TEXT_ARG(name));
    return NULL;
}

/* Reads --NAME, --NAME=VALUE or --NAME VALUE at `*index`, and moves that to its last argument. */
static bool read_flag(const Strings *arguments, uint32_t *index, uint32_t groups, Setting *setting,
                      Error *error) {
    const char *argument = arguments->items[*index];
    argument = strcmp(argument, "-h") == 0 ? "--help" : argument;
    if (argument[1] != '-') {
        return error_fail(error, "Flags start with two dashes. --help lists them.",
                          "unknown flag %s", argument);
    }
    const char *sign = strchr(argument, '=');
    const Flag *flag = find_flag((Text){argument + 2, strcspn(argument + 2, "=")}, groups, error);
    if (!flag) {
        return false;
    }
    *setting = (Setting){flag, sign ? sign + 1 : NULL};
    if (flag->kind == FLAG_SWITCH) {
        return !sign ||
               error_fail(error, "Give the flag alone.", "--%s takes no value", flag->name);
    }
    if (!sign && *index + 1 < arguments->count) {
        const char *next = arguments->items[*index + 1];
        if (strncmp(next, "--", 2) != 0 || flag->kind == FLAG_REPEATED) {
            setting->value = arguments->items[++*index];
        }
    }
    bool is_list = flag->kind == FLAG_LIST || flag->kind == FLAG_CHOICES;
    const char *value = setting->value;
    return (value && (value[strspn(value, is_list ? ", " : "")] || flag->kind == FLAG_PATHS)) ||
           error_fail(error, "Give one, or leave the flag out.", "--%s needs a value: --%s %s",
                      flag->name, flag->name, flag->value);
}

static bool set_number(const Flag *flag, const char *name, const char *value, void *field,
                       Error *error) {
    uint64_t number = UINT32_MAX;
    value += flag->kind == FLAG_RELEASE && strncmp(value, "1.", 2) == 0 ? 2 : 0;
    if (!(flag->kind == FLAG_LIMIT && strcasecmp(value, "all") == 0) &&
        !value_number(name, value, flag->least, flag->most, &number, error)) {
        return false;
    }
    if (flag->kind == FLAG_BIG) {
        *(uint64_t *)field = number;
    } else {
        *(uint32_t *)field = (uint32_t)number;
    }
    return true;
}

static bool add_choices(const Flag *flag, const char *name, const char *value, Arena *arena,
                        uint32_t *bits, Error *error) {
    Strings *items = arena_array(arena);
    value_list(value, arena, items);
    bool ok = true;
    array_each(item, items) {
        uint32_t choice = 0;
        ok = ok && value_choice(name, *item, flag->choices, (uint32_t)flag->most, &choice, error);
        *bits |= ok ? 1U << choice : 0;
    }
    return ok;
}

static bool apply(Options *options, Setting setting, Error *error) {
    const Flag *flag = setting.flag;
    const char *value = setting.value;
    void *field = (char *)options + flag->offset;
    const char **string = field;
    const char *name = arena_format(&options->arena, "--%s", flag->name);
    switch (flag->kind) {
    case FLAG_SWITCH:
        *(bool *)field = true;
        return true;
    case FLAG_PATHS:
        *string = *string ? arena_format(&options->arena, "%s:%s", *string, value) : value;
        return true;
    case FLAG_STRING:
        *string = value;
        return true;
    case FLAG_REPEATED:
        array_push((Strings *)field, value);
        return true;
    case FLAG_LIST:
        value_list(value, &options->arena, field);
        return true;
    case FLAG_DURATION:
        return value_duration(name, value, field, error);
    case FLAG_FRACTION:
        return value_fraction(name, value, field, error);
    case FLAG_CHOICES:
        return add_choices(flag, name, value, &options->arena, field, error);
    case FLAG_CHOICE:
        return value_choice(name, value, flag->choices, (uint32_t)flag->most, field, error);
    default:
        return set_number(flag, name, value, field, error);
    }
}

/* The profile goes first, wherever it stands, so that single flags can depart from it. */
static bool apply_all(Options *options, const Settings *settings, Error *error) {
    bool ok = true;
    array_each(setting, settings) {
        ok = ok && (setting->flag->offset != offsetof(Options, profile) ||
                    apply(options, *setting, error));
    }
    options->session.learning = learn_settings(ok ? options->profile : PROFILE_FAST);
    array_each(setting, settings) {
        ok = ok && apply(options, *setting, error);
    }
    array_each(path, &options->session.workspaces.writable) {
        const char *resolved = path_resolve(&options->arena, *path);
        ok = ok && (resolved || error_fail(error, "Make the folder first.",
                                           "--allow-write %s does not exist", *path));
        *path = resolved;
    }
    array_each(service, &options->session.workspaces.services) {
        ok = ok && (service_is_well_formed(*service) ||
                    error_fail(error,
                               "Give HOST:PORT, as in localhost:5432 or [::1]:5432, or the "
                               "absolute path of a Unix socket.",
                               "--allow-connect %s names no service", *service));
    }
    options->session.tests.is_patient = !options_have(options, "test-timeout");
    return ok;
}

bool options_parse(Options *options, uint32_t groups, const Strings *arguments, Error *error) {
    *options = (Options){.session = session_options(),
                         .repair = {.loop = loop_options(), .least_trust = TRUST_DOUBTFUL},
                         .study = {.sheet_seed = 1},
                         .kind = SUBJECT_KINDS,
                         .arguments = *arguments,
                         .json = strings_find(arguments, "--json") != NONE};
    Settings *settings = arena_array(&options->arena);
    bool ok = true;
    bool has_flags = true;
    options->help = groups == 0 && (strings_find(arguments, "--help") != NONE ||
                                    strings_find(arguments, "-help") != NONE ||
                                    strings_find(arguments, "-h") != NONE);
    for (uint32_t i = 0; ok && groups != 0 && i < arguments->count; i++) {
        const char *argument = arguments->items[i];
        Setting setting;
        if (!has_flags || argument[0] != '-' || argument[1] == '\0') {
            array_push(&options->operands, argument);
        } else if (strcmp(argument, "--") == 0) {
            has_flags = false;
        } else if (read_flag(arguments, &i, groups, &setting, error)) {
            array_push(settings, setting);
            array_push(&options->given, setting.flag->name);
        } else {
            ok = false;
        }
    }
    return ok && apply_all(options, settings, error);
}

bool options_have(const Options *options, const char *flag) {
    return strings_find(&options->given, flag) != NONE;
}

void options_free(Options *options) {
    array_free(&options->study.seeds);
    array_free(&options->study.sbatch);
    array_free(&options->study.judged);
    array_free(&options->given);
    array_free(&options->repair.answers);
    array_free(&options->session.tests.failing);
    array_free(&options->session.tests.excluded);
    array_free(&options->session.workspaces.jvm_arguments);
    array_free(&options->session.workspaces.writable);
    array_free(&options->session.workspaces.services);
    array_free(&options->session.project.build_arguments);
    array_free(&options->operands);
    given_diffs_free(&options->diffs);
    arena_free(&options->arena);
}

void options_print_help(uint32_t groups) {
    uint32_t group = 0;
    for (const Flag *flag = FLAGS; flag->name; flag++) {
        if (flag->group & groups) {
            print(stdout, PLAIN, "%s  --%s %-*s %s\n", flag->group & group ? "" : "\n", flag->name,
                  20 - (int)strlen(flag->name), flag->value ? flag->value : "", flag->help);
            group = flag->group & FLAGS_PROJECT   ? FLAGS_PROJECT
                    : flag->group & FLAGS_GENERAL ? FLAGS_GENERAL
                                                  : flag->group;
        }
    }
}
