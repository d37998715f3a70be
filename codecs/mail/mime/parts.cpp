#include "codecs/mail/mime/parts.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "codecs/mail/header/header.h"
#include "codecs/mail/mime/gmime.h"
#include "codecs/mail/mime/mime.h"
#include "codecs/mail/mime/mime_limits.h"
#include "codecs/mail/mime/mime_text.h"
#include "codecs/mail/mime/uuencode.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

constexpr int kDeepestNesting = 32;
constexpr size_t kMostParts = 1000;
constexpr size_t kMostPartBytes = size_t{64} << 20U;

std::string_view text_of(const char* text) {
  return text == nullptr ? "" : text;
}

// What `write` puts into the stream that it is given.
template <typename Write>
std::string written_by(Write write) {
  const ObjectPtr<GMimeStream> stream(g_mime_stream_mem_new());
  write(stream.get());
  const GByteArray* const bytes = g_mime_stream_mem_get_byte_array(GMIME_STREAM_MEM(stream.get()));
  return {bytes->data, bytes->data + bytes->len};
}

// For a part whose sender gave it no name.
std::string extension_for(GMimeContentType* type) {
  std::string subtype = ascii::lowered(text_of(g_mime_content_type_get_media_subtype(type)));
  if (subtype == "html" || subtype == "pdf" || subtype == "zip") {
    return subtype;
  }
  if (subtype == "jpeg" || subtype == "postscript") {
    return subtype == "jpeg" ? "jpg" : "ps";
  }
  const std::string media = ascii::lowered(text_of(g_mime_content_type_get_media_type(type)));
  if (media == "text" || media == "message") {
    return "txt";
  }
  constexpr size_t kLongestExtension = 4;
  const bool usable = media != "application" && !subtype.empty() &&
                      subtype.size() <= kLongestExtension &&
                      std::ranges::all_of(subtype, ascii::is_alnum);
  return usable ? subtype : "bin";
}

class PartCollector {
 public:
  PartCollector(std::string_view charset, bool guess_charset)
      : charset_(charset), guess_charset_(guess_charset) {}

  MessageParts collect(std::string_view message) && {
    Header header;
    const std::string_view body = header.parse(message);
    offset_ = position_in(message, body);
    if (body_hides_content(header, body, guess_charset_)) {
      add_body(message, 0);
      if (result_.parts.empty() && !result_.report.lost_content()) {
        result_.report.warn(offset_, "the MIME structure is broken, so no parts were found");
      }
    }
    add_decoded_fields(header);
    if (result_.parts.empty()) {
      add_text("body.txt", body, "");
    }
    return std::move(result_);
  }

 private:
  void add_body(std::string_view message, int depth) {
    if (!is_within_parser_limits(message)) {
      result_.report.lose(offset_,
                          "the message has too many or too long MIME fields to take apart");
      return;
    }
    GMimeParserOptions* const options = parser_options();
    const ObjectPtr<GMimeStream> stream(
        g_mime_stream_mem_new_with_buffer(message.data(), message.size()));
    const ObjectPtr<GMimeParser> parser(g_mime_parser_new_with_stream(stream.get()));
    const ObjectPtr<GMimeObject> root(g_mime_parser_construct_part(parser.get(), options));
    add_object(root.get(), depth);
  }

  void add_object(GMimeObject* object, int depth) {
    if (object == nullptr || full_) {
      return;
    }
    if (depth > kDeepestNesting) {
      result_.report.lose(offset_, fmt::format("parts nested more than {} deep are not taken out",
                                               kDeepestNesting));
    } else if (GMIME_IS_MULTIPART(object)) {
      add_multipart(GMIME_MULTIPART(object), depth);
    } else if (GMIME_IS_MESSAGE_PART(object)) {
      add_message(g_mime_message_part_get_message(GMIME_MESSAGE_PART(object)), depth);
    } else if (GMIME_IS_PART(object)) {
      add_leaf(object, depth);
    }
  }

  void add_multipart(GMimeMultipart* multipart, int depth) {
    const int count = g_mime_multipart_get_count(multipart);
    // Without boundary lines, all of the content counts as prologue.
    if (const std::string_view prologue = text_of(g_mime_multipart_get_prologue(multipart));
        count == 0 && !strip(prologue).empty()) {
      add_text("body.txt", prologue, "");
    }
    for (int index = 0; index < count; ++index) {
      add_object(g_mime_multipart_get_part(multipart, index), depth + 1);
    }
  }

  void add_message(GMimeMessage* message, int depth) {
    if (message == nullptr) {
      return;
    }
    const std::string text = written_by([&](GMimeStream* stream) {
      g_mime_object_write_to_stream(GMIME_OBJECT(message), nullptr, stream);
    });
    add("message.eml", text);
    add_object(g_mime_message_get_mime_part(message), depth + 1);
    Header header;
    header.parse(text);
    add_decoded_fields(header);
  }

  void add_encoded_message(std::string text, int depth) {
    add("message.eml", text);
    drop_carriage_returns(text);
    if (!full_) {
      add_body(text, depth + 1);
    }
    Header header;
    header.parse(text);
    add_decoded_fields(header);
  }

  void add_leaf(GMimeObject* object, int depth) {
    GMimeDataWrapper* const content = g_mime_part_get_content(GMIME_PART(object));
    if (content == nullptr) {
      return;
    }
    offset_ = static_cast<uint64_t>(g_mime_data_wrapper_get_stream(content)->bound_start);
    std::string bytes = written_by(
        [&](GMimeStream* stream) { g_mime_data_wrapper_write_to_stream(content, stream); });
    GMimeContentType* const type = g_mime_object_get_content_type(object);
    const std::string_view label = text_of(g_mime_content_type_get_parameter(type, "charset"));
    const std::string name = file_name_of(object);
    const bool is_text =
        g_mime_content_type_is_type(type, "text", "*") != 0 || is_pre_mime_type(object);
    if (is_text && name.empty()) {
      add_text(g_mime_content_type_is_type(type, "text", "html") != 0 ? "body.html" : "body.txt",
               bytes, label);
      return;
    }
    // GMime leaves a message closed if it has a transfer encoding.
    if (g_mime_content_type_is_type(type, "message", "rfc822") != 0) {
      add_encoded_message(std::move(bytes), depth);
      return;
    }
    const DecodedText text = is_text ? decode_text(bytes, label, charset_) : DecodedText{};
    const bool hidden = is_text && text.text != bytes;
    add(name.empty() ? "attachment." + extension_for(type) : name, std::move(bytes));
    if (hidden) {
      note_doubt(text);
      add(name + ".utf-8.txt", text.text);
    }
  }

  std::string file_name_of(GMimeObject* object) const {
    const auto raw = [&](const char* name) {
      GMimeHeader* const field =
          g_mime_header_list_get_header(g_mime_object_get_header_list(object), name);
      return field == nullptr ? "" : text_of(g_mime_header_get_raw_value(field));
    };
    const std::string_view disposition = raw("Content-Disposition");
    const std::string_view type = raw("Content-Type");
    const auto is_encoded = [](std::string_view field) {
      return field.find('*') != kNowhere || field.find("=?") != kNowhere || has_high_bytes(field);
    };
    if (!is_encoded(disposition) && !is_encoded(type)) {
      return std::string(text_of(g_mime_part_get_filename(GMIME_PART(object))));
    }
    const std::string name = decode_parameter(disposition, "filename", charset_);
    return name.empty() ? decode_parameter(type, "name", charset_) : name;
  }

  // GMime takes a type that it cannot parse for binary data.
  static bool is_pre_mime_type(GMimeObject* object) {
    return text_of(g_mime_object_get_header(object, "Content-Type")).find('/') == kNowhere;
  }

  void add_text(std::string name, std::string_view bytes, std::string_view label) {
    DecodedText decoded = decode_text(bytes, label, charset_);
    note_doubt(decoded);
    drop_carriage_returns(decoded.text);
    if (find_uuencoded(decoded.text) == kNowhere) {
      add(std::move(name), std::move(decoded.text));
      return;
    }
    add(std::move(name), decoded.text);
    add_uuencoded_files(decoded.text);
  }

  void add_uuencoded_files(std::string_view rest) {
    for (size_t at = find_uuencoded(rest); at != kNowhere && !full_; at = find_uuencoded(rest)) {
      rest.remove_prefix(at);
      UuencodedFile file = take_uuencoded(rest, kMostPartBytes);
      if (!file.complete && file.bytes.size() <= kMostPartBytes) {
        result_.report.warn(offset_, fmt::format("the uuencoded file {} breaks off before its end",
                                                 utf8::printable(file.name)));
      }
      add(std::string(file.name), std::move(file.bytes));
    }
  }

  void add_decoded_fields(const Header& header) {
    std::string text;
    for (const Field& field : header.fields()) {
      if (field_hides_text(field.text, guess_charset_)) {
        (text += decode_field(field.text, header, charset_)) += '\n';
      }
    }
    if (!text.empty()) {
      add("header.txt", std::move(text));
    }
  }

  void note_doubt(const DecodedText& text) {
    if (!text.doubt.empty()) {
      result_.report.warn(offset_, text.doubt);
    }
  }

  void add(std::string name, std::string bytes) {
    total_bytes_ += bytes.size();
    if (result_.parts.empty() ||
        (result_.parts.size() < kMostParts && total_bytes_ <= kMostPartBytes)) {
      result_.parts.push_back({.name = std::move(name), .bytes = std::move(bytes)});
    } else if (!std::exchange(full_, true)) {
      result_.report.lose(offset_, fmt::format("the limit is {} parts and {} bytes; the rest are "
                                               "not taken out",
                                               kMostParts, kMostPartBytes));
    }
  }

  std::string_view charset_;
  bool guess_charset_;
  MessageParts result_;
  // Of the part in hand.
  uint64_t offset_ = 0;
  size_t total_bytes_ = 0;
  bool full_ = false;
};

}  // namespace

MessageParts extract_parts(std::string_view message, std::string_view charset, bool guess_charset) {
  return PartCollector(charset, guess_charset).collect(message);
}

}  // namespace relicfs::mail
