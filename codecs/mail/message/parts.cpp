#include "codecs/mail/message/parts.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "codecs/mail/header/header.h"
#include "codecs/mail/message/header_writer.h"
#include "codecs/mail/mime/digest.h"
#include "codecs/mail/mime/gmime.h"
#include "codecs/mail/mime/mime.h"
#include "codecs/mail/mime/mime_text.h"
#include "codecs/mail/mime/multipart.h"
#include "codecs/mail/mime/uuencode.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

constexpr int kDeepestNesting = 32;
constexpr size_t kMostParts = 1000;
constexpr size_t kMostPartBytes = size_t{64} << 20U;
// Multiparts count too, since they may be empty.
constexpr size_t kMostEntities = 3 * kMostParts;
// Each encoded word may load another character set.
constexpr size_t kMostEncodedFieldBytes = 2 * kLongestHeader;

constexpr std::string_view kPlainText = "text/plain";
constexpr std::string_view kEnclosedMessage = "message/rfc822";

// For a part whose sender gave it no name.
std::string_view extension_for(std::string_view type) {
  const std::string_view media = type.substr(0, type.find('/'));
  const std::string_view subtype = type.substr(type.find('/') + 1);
  if (subtype == "html" || subtype == "pdf" || subtype == "zip") {
    return subtype;
  }
  if (subtype == "jpeg" || subtype == "postscript") {
    return subtype == "jpeg" ? "jpg" : "ps";
  }
  if (media == "text" || media == "message") {
    return "txt";
  }
  constexpr size_t kLongestExtension = 4;
  const bool usable = media != "application" && !subtype.empty() &&
                      subtype.size() <= kLongestExtension &&
                      std::ranges::all_of(subtype, ascii::is_alnum);
  return usable ? subtype : "bin";
}

bool is_message_type(std::string_view type) {
  return type == kEnclosedMessage || type == "message/rfc2822" || type == "message/news" ||
         type == "message/global";
}

bool is_in_base64(std::string_view part) {
  Header header;
  header.parse(part);
  return is_transfer_encoded(header, "base64");
}

// A message or one of its parts.
struct Entity {
  Header header;
  std::string_view content;
  MimeField type;
  int depth = 0;
};

class PartCollector {
 public:
  PartCollector(std::string_view message, std::string_view charset, bool guess_charset)
      : message_(message), charset_(charset), guess_charset_(guess_charset) {}

  MessageParts collect(std::string_view formatting) && {
    Header header;
    const std::string_view body = header.parse(message_);
    subject_ = header.value(FieldKind::kSubject);
    if (body_hides_content(header, body, guess_charset_)) {
      add_entity(message_, kPlainText, 0);
    } else {
      keep_articles(body);
    }
    add_decoded_fields(header);
    add_articles();
    if (!formatting.empty()) {
      add("formatting.tedit", std::string(formatting));
    }
    if (result_.parts.empty()) {
      add_text("body.txt", body, "");
    }
    return std::move(result_);
  }

 private:
  void add_entity(std::string_view text, std::string_view default_type, int depth) {
    if (full_ || !count_entity()) {
      return;
    }
    Entity entity{.depth = depth};
    entity.content = entity.header.parse(text);
    locate(entity.content);
    if (depth > kDeepestNesting) {
      lose(fmt::format("parts nested more than {} deep are not taken out", kDeepestNesting));
      return;
    }
    if (entity.header.too_long()) {
      lose(fmt::format("a header passes the limit of {} bytes; the rest is shown as body",
                       kLongestHeader));
    }
    const bool typed = has_mime_type(entity.header);
    entity.type = typed ? parse_content_type(mime_field(entity, FieldKind::kContentType))
                        : MimeField{.type = std::string(default_type)};
    const bool multipart = entity.type.type.starts_with("multipart/");
    if ((multipart && add_declared_parts(entity)) ||
        ((multipart || (!typed && default_type == kPlainText)) && add_shown_parts(entity))) {
      return;
    }
    if (multipart) {
      entity.type.type = kPlainText;
    }
    if (!multipart || !strip(entity.content).empty()) {
      add_leaf(entity);
    }
  }

  bool add_declared_parts(Entity& entity) {
    const std::string& boundary = entity.type.parameters["boundary"].bytes;
    if (strip(boundary).empty()) {
      return false;
    }
    MultipartBody body(entity.content, ascii::trim_right(boundary));
    if (!body.has_next()) {
      entity.content = strip(body.epilogue()).empty() ? body.preamble() : entity.content;
      return false;
    }
    add_parts(body, entity);
    return true;
  }

  // Nothing says that the text round such parts is only for old mail readers.
  bool add_shown_parts(const Entity& entity) {
    const std::optional<std::string_view> boundary =
        is_transfer_encoded(entity.header) ? std::nullopt : find_shown_boundary(entity.content);
    if (!boundary) {
      return false;
    }
    MultipartBody body(entity.content, *boundary);
    // In a digest the boundary is that of one article.
    if (!in_article_ && is_digest(subject_, body.preamble())) {
      return false;
    }
    add_text_if_hidden(body.preamble());
    add_parts(body, entity);
    add_text_if_hidden(body.epilogue());
    return true;
  }

  void add_parts(MultipartBody& body, const Entity& whole) {
    const bool of_messages = whole.type.type == "multipart/digest";
    while (body.has_next() && !full_) {
      const std::string_view part = body.next();
      const bool unended = !body.has_next() && !body.was_closed();
      if (unended && strip(part).empty()) {
        return;
      }
      add_entity(part, of_messages ? kEnclosedMessage : kPlainText, whole.depth + 1);
      // Where text breaks off, its reader can see that.
      if (unended && is_in_base64(part)) {
        warn("the last part has no closing boundary, so it may be cut short");
      }
    }
  }

  void add_leaf(Entity& entity) {
    const std::string& type = entity.type.type;
    std::string bytes = transfer_decoded(entity);
    if (is_message_type(type)) {
      add_message(std::move(bytes), entity);
      return;
    }
    const std::string& label = entity.type.parameters["charset"].bytes;
    const std::string name = file_name_of(entity);
    const bool is_text = type.starts_with("text/");
    if (is_text && name.empty()) {
      add_text(type == "text/html" ? "body.html" : "body.txt", bytes, label);
      return;
    }
    const DecodedText text = is_text ? decode_text(bytes, label, charset_) : DecodedText{};
    const bool hidden = is_text && text.text != bytes;
    add(name.empty() ? fmt::format("attachment.{}", extension_for(type)) : name, std::move(bytes));
    if (hidden) {
      add(name + ".utf-8.txt", noting_doubt(text));
    }
  }

  std::string transfer_decoded(const Entity& entity) {
    std::string_view content = entity.content;
    if (is_transfer_encoded(entity.header, "base64")) {
      return decode_base64(content);
    }
    if (is_transfer_encoded(entity.header, "quoted-printable")) {
      return decode_quoted_printable(content);
    }
    const size_t file = is_transfer_encoded(entity.header) ? find_uuencoded(content) : kNowhere;
    if (file == kNowhere) {
      return std::string(content);
    }
    content.remove_prefix(file);
    return take_uuencoded_file(content).bytes;
  }

  void add_message(std::string bytes, const Entity& entity) {
    if (strip(bytes).empty()) {
      return;
    }
    std::string_view text = entity.content;
    add("message.eml", bytes);
    if (is_transfer_encoded(entity.header) || first_line(text).ends_with('\r')) {
      drop_carriage_returns(bytes);
      text = bytes;
    }
    add_entity(text, kPlainText, entity.depth + 1);
    Header header;
    header.parse(text);
    add_decoded_fields(header);
  }

  std::string mime_field(const Entity& entity, FieldKind kind) {
    const std::string_view value = entity.header.value(kind);
    if (value.size() > kLongestMimeField) {
      lose(fmt::format("a MIME field passes the limit of {} bytes; the rest of it is not read",
                       kLongestMimeField));
    }
    return decode_text(value.substr(0, kLongestMimeField), "", charset_).text;
  }

  std::string file_name_of(Entity& entity) {
    MimeParameter name =
        parse_disposition(mime_field(entity, FieldKind::kDisposition)).parameters["filename"];
    if (name.bytes.empty()) {
      name = entity.type.parameters["name"];
    }
    const std::string text = decode_text(name.bytes, name.charset, charset_).text;
    return may_decode(text) ? decode_field(text, {}, charset_) : text;
  }

  void add_text_if_hidden(std::string_view text) {
    if (text_hides_content(text, "", guess_charset_)) {
      add_text("body.txt", text, "");
    }
  }

  void add_text(std::string name, std::string_view bytes, std::string_view label) {
    std::string text = noting_doubt(decode_text(bytes, label, charset_));
    drop_carriage_returns(text);
    keep_articles(text);
    if (find_uuencoded(text) == kNowhere) {
      add(std::move(name), std::move(text));
      return;
    }
    add(std::move(name), text);
    std::string_view rest = text;
    for (size_t at = find_uuencoded(rest); at != kNowhere && !full_; at = find_uuencoded(rest)) {
      rest.remove_prefix(at);
      UuencodedFile file = take_uuencoded_file(rest);
      add(std::string(file.name), std::move(file.bytes));
    }
  }

  UuencodedFile take_uuencoded_file(std::string_view& text) {
    UuencodedFile file = take_uuencoded(text, kMostPartBytes);
    if (!file.complete && file.bytes.size() <= kMostPartBytes) {
      warn(fmt::format("the uuencoded file {} breaks off before its end",
                       utf8::printable(file.name)));
    }
    return file;
  }

  // They come last, so that the other parts have the numbers that they have in any message.
  void keep_articles(std::string_view text) {
    if (in_article_ || articles_.size() > kMostParts) {
      return;
    }
    for (const std::string_view article :
         find_articles(subject_, text, kMostParts + 1 - articles_.size())) {
      articles_.push_back(unstuffed(article));
    }
  }

  void add_articles() {
    in_article_ = true;
    StoredMessage article;
    for (size_t index = 0; index < articles_.size() && !full_; ++index) {
      article.parse(articles_[index], MailFormat::kIts);
      const bool is_utf8 = has_high_bytes(article.body) && utf8::is_valid(article.body);
      std::string text;
      write_header(article, is_utf8, text);
      add("article.eml", text += article.body);
      if (holds_mime(article.header, article.body)) {
        add_entity(text, kPlainText, 1);
      }
      add_decoded_fields(article.header);
    }
  }

  void add_decoded_fields(const Header& header) {
    DecodedText fields;
    for (const Field& field : header.fields()) {
      if (!full_ && field_hides_text(field.text, guess_charset_) && may_decode(field.text)) {
        const DecodedText decoded = decode_field_with_doubt(field.text, header, charset_);
        (fields.text += decoded.text) += '\n';
        fields.doubt = fields.doubt.empty() ? decoded.doubt : fields.doubt;
      }
    }
    if (!fields.text.empty()) {
      locate(header.text());
      add("header.txt", noting_doubt(std::move(fields)));
    }
  }

  bool may_decode(std::string_view field) {
    field_bytes_ += field.size();
    if (field_bytes_ > kMostEncodedFieldBytes && !std::exchange(full_, true)) {
      lose(fmt::format("the limit for encoded fields is {} bytes; the rest are not taken out",
                       kMostEncodedFieldBytes));
    }
    return !full_;
  }

  bool count_entity() {
    if (++entities_ > kMostEntities) {
      stop_at_limit();
    }
    return !full_;
  }

  void add(std::string name, std::string bytes) {
    total_bytes_ += bytes.size();
    if (result_.parts.empty() ||
        (result_.parts.size() < kMostParts && total_bytes_ <= kMostPartBytes)) {
      result_.parts.push_back({.name = std::move(name), .bytes = std::move(bytes)});
    } else {
      stop_at_limit();
    }
  }

  void stop_at_limit() {
    if (!std::exchange(full_, true)) {
      lose(fmt::format("the limit is {} parts and {} bytes; the rest are not taken out", kMostParts,
                       kMostPartBytes));
    }
  }

  // What was decoded out of a part keeps that part's offset.
  void locate(std::string_view piece) {
    if (!std::less()(piece.begin(), message_.begin()) &&
        !std::less()(message_.end(), piece.end())) {
      offset_ = position_in(message_, piece);
    }
  }

  std::string noting_doubt(DecodedText text) {
    if (!text.doubt.empty() && text.doubt != last_doubt_) {
      warn(last_doubt_ = text.doubt);
    }
    return std::move(text.text);
  }

  void warn(std::string text) { result_.report.warn(offset_, std::move(text)); }
  void lose(std::string text) { result_.report.lose(offset_, std::move(text)); }

  std::string_view message_;
  std::string_view charset_;
  bool guess_charset_;
  std::string_view subject_;
  MessageParts result_;
  std::vector<std::string> articles_;
  bool in_article_ = false;
  // Of the part in hand.
  uint64_t offset_ = 0;
  std::string last_doubt_;
  size_t entities_ = 0;
  size_t field_bytes_ = 0;
  size_t total_bytes_ = 0;
  bool full_ = false;
};

}  // namespace

bool has_parts(const Header& header, std::string_view body, bool guess_charset) {
  return header_hides_text(header, guess_charset) ||
         body_hides_content(header, body, guess_charset) ||
         is_digest(header.value(FieldKind::kSubject), body);
}

MessageParts extract_parts(std::string_view message, std::string_view charset, bool guess_charset,
                           std::string_view formatting) {
  return PartCollector(message, charset, guess_charset).collect(formatting);
}

}  // namespace relicfs::mail
