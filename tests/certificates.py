"""A throwaway authority, and a certificate that it signed for this machine."""

import trustme

from wazn.client import Tls


def issue(folder):
    """Writes ca.crt, tls.crt and tls.key. The certificate serves for a server and for a client."""
    folder.mkdir(parents=True, exist_ok=True)
    authority, files = trustme.CA(), Tls(folder / "ca.crt", folder / "tls.crt", folder / "tls.key")
    certificate = authority.issue_cert("localhost", "127.0.0.1")
    authority.cert_pem.write_to_path(files.ca)
    certificate.cert_chain_pems[0].write_to_path(files.cert)
    certificate.private_key_pem.write_to_path(files.key)
    return files
