#include "codecs/mail/mime/gmime.h"

#include <fmt/format.h>
#include <gmime/gmime.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>

#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

struct ReleaseObject {
  void operator()(void* object) const { g_object_unref(object); }
};
template <typename T>
using ObjectPtr = std::unique_ptr<T, ReleaseObject>;

// g_mime_init() is not safe to race, and GMime cannot be started again once shut down.
GMimeParserOptions* started_options() {
  static GMimeParserOptions* const options = [] {
    g_mime_init();
    return g_mime_parser_options_get_default();
  }();
  return options;
}

std::string_view text_of(const char* text) {
  return text == nullptr ? "" : text;
}

// Escapes what would make GMime convert a value: the marks of RFC 2047 and RFC 2231. GMime undoes
// the escapes in just the pieces that RFC 2231 encodes, so one more round gives every piece's
// bytes, and a bare apostrophe can only come from such a piece.
std::string bounded_and_escaped(std::string_view value) {
  std::string text;
  for (const char c : utf8::clipped(value, kLongestMimeField)) {
    if (c == '%' || c == '\'' || c == '?') {
      fmt::format_to(std::back_inserter(text), "%{:02X}", int{c});
    } else if (c != '\n' && c != '\r') {
      text += c == '\0' ? ' ' : c;
    }
  }
  return text;
}

MimeParameter unescaped_parameter(std::string_view value) {
  MimeParameter parameter;
  const size_t first = value.find('\'');
  if (const size_t second = value.find('\'', first + 1); second != kNowhere) {
    parameter.charset = value.substr(0, first);
    value.remove_prefix(second + 1);
  }
  parameter.bytes = without_hex_escapes(value, '%');
  return parameter;
}

std::map<std::string, MimeParameter> parameters_in(GMimeParamList* list) {
  std::map<std::string, MimeParameter> parameters;
  for (int index = 0; index < g_mime_param_list_length(list); ++index) {
    GMimeParam* const parameter = g_mime_param_list_get_parameter_at(list, index);
    std::string name = ascii::lowered(text_of(g_mime_param_get_name(parameter)));
    // A sender that gives a value in both forms means the plain one for older readers.
    if (!parameters.contains(name) ||
        g_mime_param_get_encoding_method(parameter) == GMIME_PARAM_ENCODING_METHOD_RFC2231) {
      parameters[std::move(name)] = unescaped_parameter(text_of(g_mime_param_get_value(parameter)));
    }
  }
  return parameters;
}

std::string decoded_from(GMimeContentEncoding encoding, std::string_view text) {
  GMimeEncoding state;
  g_mime_encoding_init_decode(&state, encoding);
  std::string bytes(g_mime_encoding_outlen(&state, text.size()), '\0');
  bytes.resize(g_mime_encoding_flush(&state, text.data(), text.size(), bytes.data()));
  return bytes;
}

}  // namespace

MimeField parse_content_type(std::string_view value) {
  GMimeParserOptions* const options = started_options();
  const ObjectPtr<GMimeContentType> type(
      g_mime_content_type_parse(options, bounded_and_escaped(value).c_str()));
  return {.type = ascii::lowered(
              fmt::format("{}/{}", text_of(g_mime_content_type_get_media_type(type.get())),
                          text_of(g_mime_content_type_get_media_subtype(type.get())))),
          .parameters = parameters_in(g_mime_content_type_get_parameters(type.get()))};
}

MimeField parse_disposition(std::string_view value) {
  GMimeParserOptions* const options = started_options();
  const ObjectPtr<GMimeContentDisposition> disposition(
      g_mime_content_disposition_parse(options, bounded_and_escaped(value).c_str()));
  return {.parameters =
              parameters_in(g_mime_content_disposition_get_parameters(disposition.get()))};
}

std::string decode_base64(std::string_view text) {
  if (strip(text).ends_with('=')) {
    return decoded_from(GMIME_CONTENT_ENCODING_BASE64, text);
  }
  // GMime drops a last group that has lost its padding.
  constexpr size_t kGroup = 4;
  const auto digits = static_cast<size_t>(std::ranges::count_if(
      text, [](char c) { return ascii::is_alnum(c) || c == '+' || c == '/' || c == '='; }));
  const size_t missing = digits % kGroup < 2 ? 0 : kGroup - digits % kGroup;
  return decoded_from(GMIME_CONTENT_ENCODING_BASE64,
                      missing == 0 ? text : std::string(text).append(missing, '='));
}

std::string decode_quoted_printable(std::string_view text) {
  return decoded_from(GMIME_CONTENT_ENCODING_QUOTEDPRINTABLE, text);
}

}  // namespace relicfs::mail
