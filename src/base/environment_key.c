#include "base/environment_key.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

/* The starts of NAME=VALUE. TERM, COLUMNS and DISPLAY are not here, since libraries read them. */
static const char OF_ONE_TERMINAL[] =
    "PWD= OLDPWD= SHLVL= SSH_TTY= SSH_CLIENT= SSH_CONNECTION= SSH_AUTH_SOCK= SSH_AGENT_PID= "
    "GPG_TTY= TMUX= TMUX_PANE= STY= WINDOW= WINDOWID= ZELLIJ_ XDG_SESSION_ XDG_VTNR= "
    "XDG_ACTIVATION_TOKEN= DESKTOP_STARTUP_ID= TERM_SESSION_ID= ITERM_SESSION_ID= WT_SESSION= "
    "WSL_INTEROP= GNOME_TERMINAL_ KONSOLE_DBUS_ SHELL_SESSION_ID= KITTY_ ALACRITTY_ WEZTERM_ "
    "TERMINATOR_UUID= TILIX_ID= VSCODE_ INVOCATION_ID= JOURNAL_STREAM= SYSTEMD_EXEC_PID= "
    "STARSHIP_SESSION_KEY= ATUIN_ SLURM_ SLURMD_";

/* Slurm sets these for each task too. */
static const char OF_ONE_TASK[] = "HOSTNAME= ENVIRONMENT=BATCH TMPDIR=";

static bool starts_with_any(const char *variable, const char *starts) {
    Text rest = text_of(starts);
    for (Text start; text_split(&rest, ' ', &start);) {
        if (strncmp(variable, start.data, start.size) == 0) {
            return true;
        }
    }
    return false;
}

EnvironmentKey environment_key_begin(void) {
    EnvironmentKey key = {0};
    bool is_task = getenv("SLURM_JOB_ID") != NULL;
    for (char **variable = environ; *variable; variable++) {
        if (starts_with_any(*variable, OF_ONE_TERMINAL) ||
            (is_task && starts_with_any(*variable, OF_ONE_TASK))) {
            array_push(&key.uncounted, *variable);
        } else if (!starts_with_any(*variable, "_=")) { /* the shell's name for this program */
            key.hash += text_hash(text_of(*variable), 0);
        }
    }
    return key;
}

static bool is_name_part(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static bool has_word(Text text, Text word) {
    const char *end = text.data + text.size;
    for (const char *at = text.data; (at = memmem(at, (size_t)(end - at), word.data, word.size));
         at++) {
        if ((at == text.data || !is_name_part(at[-1])) &&
            (at + word.size == end || !is_name_part(at[word.size]))) {
            return true;
        }
    }
    return false;
}

void environment_key_read(EnvironmentKey *key, Text text) {
    uint32_t kept = 0;
    array_each(variable, &key->uncounted) {
        if (has_word(text, (Text){*variable, strcspn(*variable, "=")})) {
            key->hash += text_hash(text_of(*variable), 0);
        } else {
            key->uncounted.items[kept++] = *variable;
        }
    }
    key->uncounted.count = kept;
}

uint64_t environment_key_end(EnvironmentKey *key) {
    array_free(&key->uncounted);
    return key->hash;
}
