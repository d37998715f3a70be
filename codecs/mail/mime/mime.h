#pragma once

// Quick looks at MIME fields. They run on every message, where GMime would be far too slow.

#include <string>
#include <string_view>

#include "codecs/mail/header/header.h"

namespace relicfs::mail {

// The charset of a Content-Type, without its quotes, as a piece of that; empty if it is absent.
std::string_view charset_in(std::string_view content_type);

// Before MIME, Content-Type had values without a slash, all for text.
bool has_mime_type(const Header& header);
bool is_multipart(const Header& header);

// As base64, quoted-printable or uuencode; or as `name`.
bool is_transfer_encoded(const Header& header);
bool is_transfer_encoded(const Header& header, std::string_view name);

// `content_type` with its charset set to UTF-8.
std::string with_utf8_charset(std::string_view content_type);

// Sets the charset of each part that has 8-bit text to UTF-8.
std::string with_utf8_parts(std::string_view multipart_body);

// Whether grep would miss a word of the field because of how it is encoded.
bool field_hides_text(std::string_view value, bool guess_charset);

// Whether some names or the subject are encoded. With `guess_charset`, unlabelled 8-bit text
// counts.
bool header_hides_text(const Header& header, bool guess_charset);

// Whether the body has MIME parts or a transfer encoding, or is a file.
bool holds_mime(const Header& header, std::string_view body);

// Whether text labelled `charset` is not readable as UTF-8, or holds a uuencoded file.
bool text_hides_content(std::string_view text, std::string_view charset, bool guess_charset);

// Either of those.
bool body_hides_content(const Header& header, std::string_view body, bool guess_charset);

// Japanese mail used ISO-2022-JP long before there was a label for it.
bool has_jis_escape(std::string_view text);

}  // namespace relicfs::mail
