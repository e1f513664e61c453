#include "base/confinement/services.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <string.h>

#include "base/confinement/dns.h"
#include "base/file.h"

static bool is_socket(const char *service) {
    return service[0] == '/' || service[0] == '@';
}

/* Returns the port, or 0 if it is not HOST:PORT. */
static uint16_t split(const char *service, char host[static NI_MAXHOST]) {
    const char *colon = strrchr(service, ':');
    if (is_socket(service) || !colon || colon == service || colon - service >= NI_MAXHOST ||
        colon[1 + strspn(colon + 1, "0123456789")] != '\0') {
        return 0;
    }
    bool has_brackets = service[0] == '[' && colon[-1] == ']';
    size_t size = (size_t)(colon - service) - (has_brackets ? 2 : 0);
    memcpy(host, service + has_brackets, size);
    host[size] = '\0';
    unsigned long port = strtoul(colon + 1, NULL, 10);
    return size == 0 || port > UINT16_MAX || strpbrk(host, has_brackets ? "/ " : ":/ *,")
               ? 0
               : (uint16_t)port;
}

bool service_is_well_formed(const char *service) {
    char host[NI_MAXHOST];
    return is_socket(service) ? service[1] != '\0' : split(service, host) != 0;
}

static bool is_loopback(const Address *address) {
    Address plain = address_unmapped(address);
    return address_is_unspecified(&plain) ||
           (plain.any.sa_family == AF_INET ? plain.v4.sin_addr.s_addr == htonl(INADDR_LOOPBACK)
                                           : IN6_IS_ADDR_LOOPBACK(&plain.v6.sin6_addr));
}

/* Programs try `localhost` in either family, so one permission is for both. */
bool service_host_has_address(const char *host, const Address *address) {
    struct addrinfo *found = NULL;
    if (getaddrinfo(host, NULL, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &found) != 0) {
        return false;
    }
    bool has = false;
    for (const struct addrinfo *each = found; each; each = each->ai_next) {
        Address own = {0};
        memcpy(&own, each->ai_addr, each->ai_addrlen);
        has |= address_has_same_host(&own, address) || (is_loopback(&own) && is_loopback(address));
    }
    freeaddrinfo(found);
    return has;
}

bool services_have_address(Services *services, const Address *address) {
    if (services->named.count == 0) {
        return false;
    }
    Buffer text = {0};
    address_format(address, &text);
    uint64_t key = text_hash(buffer_text(&text), 0);
    buffer_free(&text);
    array_each(service, &services->named) {
        char host[NI_MAXHOST];
        if (map_get(&services->addresses, key) == NONE && address_port(address) != 0 &&
            split(*service, host) == address_port(address) &&
            service_host_has_address(host, address)) {
            map_add(&services->addresses, key);
        }
    }
    return map_get(&services->addresses, key) != NONE;
}

bool services_have_socket(const Services *services, const char *real_path_or_name) {
    Arena arena = {0};
    bool has = false;
    array_each(service, &services->named) {
        const char *real = (*service)[0] == '/' ? path_resolve(&arena, *service) : *service;
        has |= real && strcmp(real, real_path_or_name) == 0;
    }
    arena_free(&arena);
    return has;
}

bool services_have_name(const Services *services, Text name) {
    array_each(service, &services->named) {
        char host[NI_MAXHOST];
        if (split(*service, host) != 0 && (*service)[0] != '[' &&
            inet_pton(AF_INET, host, &(struct in_addr){0}) != 1 && strcmp(host, "localhost") != 0 &&
            (name.size == 0 || dns_name_is_for(name, host))) {
            return true;
        }
    }
    return false;
}
