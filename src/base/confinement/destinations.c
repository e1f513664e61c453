#include "base/confinement/destinations.h"

#include <errno.h>

#include "base/confinement/dns.h"
#include "base/confinement/process_calls.h"
#include "base/file.h"

static const char *format(Call *call, const Address *address) {
    Buffer text = {0};
    address_format(address, &text);
    return arena_take(&call->arena, &text);
}

static void judge_this_machine(Destinations *destinations, Call *call, const Address *address,
                               bool is_udp) {
    ListenerKind listener = listeners_find(&destinations->listeners, call, address, is_udp);
    if (listener == LISTENER_OWN) {
        return;
    }
    if (fixed_ports_is_of_another(&destinations->fixed_ports, address_port(address))) {
        call_answer(call, ECONNREFUSED);
        return;
    }
    if (services_have_address(&destinations->services, address)) {
        return;
    }
    /* A rule of the firewall may lead a port elsewhere, as Docker's do. */
    call_note(call, listener == LISTENER_FOREIGN ? ATTEMPT_SERVICE : ATTEMPT_PORT,
              format(call, address));
    if (destinations->reach < (is_udp ? REACH_DATAGRAMS : REACH_MACHINE)) {
        call_answer(call, ECONNREFUSED);
    }
}

/* A user can allow a host that has a name only by that name, or its look-up would be refused. */
static const char *name_service(const Destinations *destinations, Call *call,
                                const Address *address) {
    const char *name = destinations->last_name.data;
    return name && destinations->reach == REACH_ANY && service_host_has_address(name, address)
               ? arena_format(&call->arena, "%s:%u", name, address_port(address))
               : format(call, address);
}

void destinations_judge_address(Destinations *destinations, Call *call, const Address *address,
                                bool is_udp, bool sends) {
    uint16_t port = address_port(address);
    if (is_udp && port == 0) { /* getaddrinfo sorts addresses so, and nothing can be sent there */
        return;
    }
    if (port == DNS_PORT) { /* over TCP, for an answer that is too long for a datagram */
        if (!destinations_allow_any_name(destinations)) {
            call_answer(call, ENETUNREACH);
        }
        return;
    }
    if (address_is_local(address)) {
        judge_this_machine(destinations, call, address, is_udp);
        return;
    }
    if (services_have_address(&destinations->services, address)) {
        return;
    }
    /* Programs connect a UDP socket just to learn their own address. */
    bool reaches =
        destinations->reach != REACH_MACHINE && (sends || !is_udp) && address_has_route(address);
    call_note(call, reaches ? ATTEMPT_SERVICE : ATTEMPT_HOST,
              name_service(destinations, call, address));
    if (destinations->reach != REACH_ANY) {
        call_answer(call, ENETUNREACH);
    }
}

void destinations_judge_local(Destinations *destinations, Call *call, const char *name) {
    /* The C library asks these daemons by itself. The first only tell of users. The others would
     * pass a host's name on unseen, and without them it asks a name server. */
    static const char *const USERS[] = {"/var/lib/sss/pipes/nss", "/run/systemd/userdb"};
    static const char *const HOSTS[] = {"/run/nscd", "/run/systemd/resolve"};
    if (!name || (name[0] == '/' && !file_exists(name))) {
        call_answer(call, ENOENT);
        return;
    }
    if (map_get(&destinations->own_names, text_hash(text_of(name), 0)) != NONE ||
        path_below(name, destinations->own_folder) || process_calls_is_attach_file(call, name) ||
        path_below_any(name, &STRINGS_OF(USERS, COUNT_OF(USERS))) ||
        services_have_socket(&destinations->services, name)) {
        return;
    }
    bool is_resolver = path_below_any(name, &STRINGS_OF(HOSTS, COUNT_OF(HOSTS)));
    if (!is_resolver) {
        call_note(call, name[0] == '/' ? ATTEMPT_SERVICE : ATTEMPT_PORT, name);
    }
    if (destinations->reach < REACH_MACHINE || is_resolver) {
        call_answer(call, ECONNREFUSED);
    }
}

bool destinations_allow_any_name(const Destinations *destinations) {
    return destinations->reach == REACH_ANY ||
           services_have_name(&destinations->services, text_of(""));
}

void destinations_judge_name(Destinations *destinations, Call *call, Text name) {
    if (name.size > 0 && services_have_name(&destinations->services, name)) {
        return;
    }
    if (name.size > 0 && !dns_name_is_local(name)) {
        buffer_truncate(&destinations->last_name, 0);
        buffer_add(&destinations->last_name, dns_name_as_typed(name));
        call_note(call, ATTEMPT_HOST,
                  arena_format(&call->arena, "%s:%d", destinations->last_name.data, DNS_PORT));
    }
    if (destinations->reach != REACH_ANY) {
        call_answer(call, ENETUNREACH);
    }
}

void destinations_free(Destinations *destinations) {
    map_free(&destinations->services.addresses);
    listeners_free(&destinations->listeners);
    fixed_ports_release(&destinations->fixed_ports);
    map_free(&destinations->own_names);
    buffer_free(&destinations->last_name);
}
