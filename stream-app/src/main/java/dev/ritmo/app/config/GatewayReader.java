package dev.ritmo.app.config;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Reads the {@code gateway} section, and opens the files that it names. */
final class GatewayReader {
    private GatewayReader() {}

    static void checkKeys(Setting gateway) {
        gateway.only("host", "port", "maxConnections", "maxMessageBytes", "idleTimeout", "kafkaTimeout", "tls");
        gateway.get("tls").only("keyStore", "keyStorePassword", "clientAuthorities");
    }

    static Config.Gateway read(Setting gateway) {
        Setting tls = gateway.get("tls");
        if (gateway.hasEmpty("tls") || tls.hasEmpty("clientAuthorities")) {
            throw gateway.error("tls or its clientAuthorities is empty; fill it in, or leave it out");
        }
        return new Config.Gateway(
                InetSocketAddress.createUnresolved(
                        gateway.get("host").text(), gateway.get("port").integer(0, 65_535)),
                gateway.get("maxConnections").integer(1, 10_000),
                gateway.get("maxMessageBytes").integer(1024, 16 << 20),
                Duration.of(gateway.get("idleTimeout").micros(1, 86_400), ChronoUnit.MICROS),
                Duration.of(gateway.get("kafkaTimeout").micros(1, 600), ChronoUnit.MICROS),
                tls.isSet() ? tls(tls) : null);
    }

    private static Config.Tls tls(Setting tls) {
        Setting authorities = tls.get("clientAuthorities");
        KeyManager[] keys = keys(tls.get("keyStore"), tls.get("keyStorePassword"));
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys, authorities.isSet() ? trust(authorities) : null, null);
            return new Config.Tls(context, authorities.isSet());
        } catch (GeneralSecurityException e) {
            throw tls.error("cannot be used: " + e.getMessage());
        }
    }

    private static KeyManager[] keys(Setting file, Setting password) {
        char[] secret = password.text().toCharArray();
        try {
            KeyStore store = KeyStore.getInstance(new File(file.text()), secret);
            boolean hasKey = false;
            for (String alias : Collections.list(store.aliases())) {
                hasKey |= store.isKeyEntry(alias);
            }
            if (!hasKey) {
                throw file.error("holds no private key");
            }
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(store, secret);
            return factory.getKeyManagers();
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw file.error("must be a PKCS #12 or JKS file that keyStorePassword opens: " + e.getMessage());
        }
    }

    private static TrustManager[] trust(Setting file) {
        try (InputStream in = new FileInputStream(file.text())) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw file.error("holds no certificate");
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return factory.getTrustManagers();
        } catch (IOException | GeneralSecurityException e) {
            throw file.error("must be a file of PEM certificates: " + e.getMessage());
        }
    }
}
