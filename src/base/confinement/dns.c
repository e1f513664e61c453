#include "base/confinement/dns.h"

#include <arpa/inet.h>
#include <limits.h>
#include <resolv.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/confinement/address.h"

enum { HEADER_BYTES = 12, LONGEST_LABEL = 63, IPV6_DIGITS = 32 };

static char printable_lower_case(char c) {
    if (c <= ' ' || c > '~') {
        return '?';
    }
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

bool dns_question(Text packet, Buffer *name) {
    for (size_t at = HEADER_BYTES; at < packet.size;) {
        size_t length = (unsigned char)packet.data[at];
        if (length == 0 || length > LONGEST_LABEL || at + length >= packet.size) {
            return length == 0 && at > HEADER_BYTES;
        }
        buffer_add_string(name, at > HEADER_BYTES ? "." : "");
        for (size_t i = 1; i <= length; i++) {
            buffer_add_char(name, printable_lower_case(packet.data[at + i]));
        }
        at += length + 1;
    }
    return false;
}

static bool is_same_name(Text name, const char *other) {
    size_t size = strlen(other) - text_ends_with(text_of(other), ".");
    return name.size == size && strncasecmp(name.data, other, size) == 0;
}

Text dns_name_as_typed(Text name) {
    struct __res_state resolver = {0};
    if (res_ninit(&resolver) != 0) {
        return name;
    }
    size_t size = name.size;
    for (size_t dot = 0; dot < size; dot++) {
        for (size_t i = 0; name.data[dot] == '.' && i < MAXDNSRCH && resolver.dnsrch[i]; i++) {
            size =
                is_same_name(text_slice(name, dot + 1, name.size), resolver.dnsrch[i]) ? dot : size;
        }
    }
    res_nclose(&resolver);
    return text_slice(name, 0, size);
}

bool dns_name_is_for(Text name, const char *host) {
    return is_same_name(name, host) || is_same_name(dns_name_as_typed(name), host);
}

static bool is_own_name(Text name) {
    char host[HOST_NAME_MAX + 1] = "";
    Text typed = dns_name_as_typed(name);
    return text_is(typed, "localhost") || text_ends_with(typed, ".localhost") ||
           (gethostname(host, sizeof host - 1) == 0 && dns_name_is_for(name, host));
}

/* "4.3.2.1.in-addr.arpa" stands for 1.2.3.4. */
static bool read_reverse_v4(Text name, Address *address) {
    static const char suffix[] = ".in-addr.arpa";
    char digits[INET_ADDRSTRLEN] = "";
    if (!text_ends_with(name, suffix) || name.size - strlen(suffix) >= sizeof digits) {
        return false;
    }
    (void)snprintf(digits, sizeof digits, "%.*s", (int)(name.size - strlen(suffix)), name.data);
    *address = (Address){.v4.sin_family = AF_INET};
    bool ok = inet_pton(AF_INET, digits, &address->v4.sin_addr) == 1;
    address->v4.sin_addr.s_addr = __builtin_bswap32(address->v4.sin_addr.s_addr);
    return ok;
}

/* Each hexadecimal digit is a label, and the last digit comes first. */
static bool read_reverse_v6(Text name, Address *address) {
    static const char suffix[] = "ip6.arpa";
    if (!text_ends_with(name, suffix) || name.size != 2 * (size_t)IPV6_DIGITS + strlen(suffix)) {
        return false;
    }
    char digits[INET6_ADDRSTRLEN] = "";
    for (size_t i = 0, size = 0; i < IPV6_DIGITS; i++) {
        if (i > 0 && i % 4 == 0) {
            digits[size++] = ':';
        }
        digits[size++] = name.data[2 * (IPV6_DIGITS - 1 - i)];
    }
    *address = (Address){.v6.sin6_family = AF_INET6};
    return inet_pton(AF_INET6, digits, &address->v6.sin6_addr) == 1;
}

bool dns_name_is_local(Text name) {
    Address address;
    if (read_reverse_v4(name, &address) || read_reverse_v6(name, &address)) {
        return address_is_local(&address);
    }
    return is_own_name(name);
}
