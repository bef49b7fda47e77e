/* GnuTLS in front of a plain resolver, because gnutls-serv can only echo.
 * Usage: gnutls_server raw|dtls ADDRESS PUBLIC.pem KEY.pem RESOLVER
 * With raw it speaks TLS with a raw public key; with dtls, DTLS with a certificate. Always on port 853. */
#include <arpa/inet.h>
#include <gnutls/dtls.h>
#include <gnutls/gnutls.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static struct sockaddr_in address(const char *ip, int port) {
    struct sockaddr_in at = {.sin_family = AF_INET, .sin_port = htons(port)};
    inet_pton(AF_INET, ip, &at.sin_addr);
    return at;
}

static int bound(int type, struct sockaddr_in at) {
    int on = 1, own = socket(AF_INET, type, 0);
    setsockopt(own, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    return bind(own, (struct sockaddr *)&at, sizeof at) == 0 ? own : -1;
}

static int receive(gnutls_session_t session, unsigned char *buffer, int size) {
    int count;
    do count = gnutls_record_recv(session, buffer, size);
    while (count < 0 && !gnutls_error_is_fatal(count));
    return count;
}

static void serve(int client, int dtls, gnutls_certificate_credentials_t credentials, struct sockaddr_in resolver) {
    gnutls_session_t session;
    unsigned char message[4096];
    int outcome, length, upstream = socket(AF_INET, SOCK_DGRAM, 0);
    connect(upstream, (struct sockaddr *)&resolver, sizeof resolver);
    gnutls_init(&session, GNUTLS_SERVER | (dtls ? GNUTLS_DATAGRAM : GNUTLS_ENABLE_RAWPK));
    gnutls_priority_set_direct(session, dtls ? "NORMAL" : "NORMAL:-CTYPE-SRV-ALL:+CTYPE-SRV-RAWPK", NULL);
    gnutls_credentials_set(session, GNUTLS_CRD_CERTIFICATE, credentials);
    gnutls_transport_set_int(session, client);
    do outcome = gnutls_handshake(session);
    while (outcome < 0 && !gnutls_error_is_fatal(outcome));
    while (outcome == 0) {
        if (dtls) length = receive(session, message + 2, 1500);
        else if (receive(session, message, 2) != 2) return;
        else length = receive(session, message + 2, (message[0] << 8 | message[1]) % 1500);
        if (length <= 0) return;
        send(upstream, message + 2, length, 0);
        length = recv(upstream, message + 2, sizeof message - 2, 0);
        message[0] = length >> 8;
        message[1] = length & 0xff;
        gnutls_record_send(session, dtls ? message + 2 : message, dtls ? length : length + 2);
    }
}

int main(int count, char **words) {
    if (count != 6) return 2;
    int dtls = strcmp(words[1], "dtls") == 0;
    struct sockaddr_in own = address(words[2], 853), peer;
    gnutls_certificate_credentials_t credentials;
    gnutls_certificate_allocate_credentials(&credentials);
    gnutls_certificate_set_flags(credentials, GNUTLS_CERTIFICATE_SKIP_KEY_CERT_MATCH);
    int loaded = dtls ? gnutls_certificate_set_x509_key_file(credentials, words[3], words[4], GNUTLS_X509_FMT_PEM)
                      : gnutls_certificate_set_rawpk_key_file(credentials, words[3], words[4], GNUTLS_X509_FMT_PEM,
                                                              NULL, 0, NULL, 0, 0, 0);
    int listener = bound(dtls ? SOCK_DGRAM : SOCK_STREAM, own);
    if (loaded < 0 || listener < 0 || (!dtls && listen(listener, 16) < 0)) return 1;
    signal(SIGCHLD, SIG_IGN);
    fputs("ready\n", stderr);
    for (;;) {
        int client = listener;
        if (dtls) {
            /* The socket that holds a client's first datagram becomes that client's. */
            char first;
            socklen_t size = sizeof peer;
            recvfrom(client, &first, 1, MSG_PEEK, (struct sockaddr *)&peer, &size);
            connect(client, (struct sockaddr *)&peer, size);
            listener = bound(SOCK_DGRAM, own);
        } else {
            client = accept(listener, NULL, NULL);
        }
        if (fork() == 0) {
            close(listener);
            serve(client, dtls, credentials, address(words[5], 53));
            return 0;
        }
        close(client);
    }
}
