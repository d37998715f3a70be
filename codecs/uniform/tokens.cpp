#include "codecs/uniform/tokens.h"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::uniform {
namespace {

constexpr size_t kLongestMacroName = 255;

bool is_among(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

void report_length(const Token& block, Report& report) {
  std::string text = fmt::format("block {} states a length of {}, but holds {} bytes", block.letter,
                                 block.length, block.data.size());
  report.lose(block.offset, std::move(text));
}

}  // namespace

bool is_known_block(char letter) {
  return is_among(letter, "FLRPpD%V?");
}

std::string_view Token::macro_name() const {
  const size_t start = data.find(',') + 1;
  return data.substr(start, data.size() - start - 1);
}

Token Lexer::next() {
  if (reader_.rest().starts_with(introducer_)) {
    return sequence();
  }
  if (reader_.peek() == '}') {
    return take({.kind = Token::Kind::kClose}, 1);
  }
  if (reader_.peek() == '{') {
    if (const auto token = macro()) {
      return *token;
    }
  }
  return text();
}

Token Lexer::take(Token token, size_t size) {
  token.offset = static_cast<uint32_t>(reader_.position());
  token.data = reader_.take_up_to(size);
  return token;
}

Token Lexer::text() {
  const std::string_view rest = reader_.rest();
  const auto end = std::find_if(rest.begin() + 1, rest.end(), [first = introducer_[0]](char c) {
    return c == first || c == '{' || c == '}';
  });
  return take({}, static_cast<size_t>(end - rest.begin()));
}

Token Lexer::sequence() {
  ByteReader ahead = reader_;
  ahead.skip(introducer_.size());
  const auto so_far = [&] { return ahead.position() - reader_.position(); };
  if (ahead.consume(introducer_)) {
    Token literal = take({.kind = Token::Kind::kLiteral}, so_far());
    literal.data = "|";
    return literal;
  }
  const char letter = ahead.at_end() ? '\0' : static_cast<char>(ahead.u8());
  if (is_among(letter, "{}")) {
    reader_.skip(introducer_.size());
    return take({.kind = Token::Kind::kLiteral, .letter = letter}, 1);
  }
  if (is_among(letter, "BbIiUulcrf-N")) {
    return take({.kind = Token::Kind::kSwitch, .letter = letter}, so_far());
  }
  if (is_among(letter, "Mm")) {
    if (const auto move = read_pair(ahead, introducer_)) {
      return take({.kind = Token::Kind::kMove, .letter = letter, .move = *move}, so_far());
    }
  } else if (const auto token = block(letter, ahead)) {
    return *token;
  }
  return take({.kind = Token::Kind::kMalformed, .letter = letter}, introducer_.size());
}

std::optional<Token> Lexer::block(char letter, ByteReader ahead) {
  // Without this, the middle of "|10|20|30|" would pass for a block of unknown kind.
  if (letter <= ' ' || letter > '~' || ascii::is_digit(letter)) {
    return std::nullopt;
  }
  const auto length = read_field(ahead, introducer_);
  if (!length) {
    return std::nullopt;
  }
  const bool fits = *length >= 0 && static_cast<size_t>(*length) <= ahead.remaining();
  if (!fits && !is_known_block(letter)) {
    return std::nullopt;
  }
  reader_ = ahead;
  return take({.kind = Token::Kind::kBlock, .letter = letter, .length = *length},
              fits ? static_cast<size_t>(*length) : salvaged_size(letter, *length));
}

// Where a block ends by its own content, so that a wrong length need not swallow what follows.
size_t Lexer::salvaged_size(char letter, int32_t length) const {
  if (is_among(letter, "FLR")) {
    const size_t end = reader_.rest().find(introducer_);
    return end == std::string_view::npos ? end : end + introducer_.size();
  }
  ByteReader ahead = reader_;
  if (is_among(letter, "Pp") && read_pair(ahead, introducer_) && ahead.remaining() >= 4) {
    const size_t scale_size = ahead.position() - reader_.position();
    return scale_size + ahead.u32le();
  }
  return length < 0 ? 0 : reader_.remaining();
}

std::optional<Token> Lexer::macro() {
  ByteReader ahead = reader_;
  ahead.skip(1);
  // The sign is read apart from the number, since {-0} is not {0}.
  const bool negative = read_mark(ahead, "-");
  const auto number = read_number(ahead);
  if (!number || *number < 0 || *number > kHighestMacro) {
    return std::nullopt;
  }
  Token token{.macro = static_cast<uint8_t>(*number)};
  if (read_mark(ahead, "}")) {
    token.kind = negative ? Token::Kind::kUndo : Token::Kind::kCall;
  } else {
    if (negative || !read_mark(ahead, ",")) {
      return std::nullopt;
    }
    const size_t name_size = ahead.rest().substr(0, kLongestMacroName + 1).find(',');
    if (name_size == std::string_view::npos) {
      return std::nullopt;
    }
    ahead.skip(name_size + 1);
    token.kind = Token::Kind::kDefine;
  }
  return take(token, ahead.position() - reader_.position());
}

std::vector<Token> read_tokens(std::string_view bytes, std::string_view introducer,
                               Report& report) {
  std::vector<Token> tokens;
  std::vector<size_t> open_definitions;
  for (Lexer lexer(bytes, introducer); !lexer.at_end();) {
    Token token = lexer.next();
    if (tokens.size() == kMostTokens) {
      report.lose(token.offset,
                  fmt::format("the file passes the limit of {} sequences and texts", kMostTokens));
      break;
    }
    if (token.kind == Token::Kind::kMalformed) {
      const auto start = bytes.substr(token.offset, introducer.size() + 1);
      report.warn(token.offset, fmt::format("\"{}\" starts no valid sequence, and is shown as text",
                                            utf8::printable(start)));
      token.kind = Token::Kind::kText;
    } else if (token.kind == Token::Kind::kBlock && !token.is_whole_block()) {
      report_length(token, report);
    } else if (token.kind == Token::Kind::kDefine) {
      open_definitions.push_back(tokens.size());
    } else if (token.kind == Token::Kind::kClose && open_definitions.empty()) {
      token.kind = Token::Kind::kText;
    } else if (token.kind == Token::Kind::kClose) {
      tokens[open_definitions.back()].close = static_cast<uint32_t>(tokens.size());
      open_definitions.pop_back();
    }
    tokens.push_back(token);
  }
  for (const size_t index : open_definitions) {
    Token& token = tokens[index];
    report.warn(token.offset,
                fmt::format("macro {} has no closing brace, and is shown as text", token.macro));
    token.kind = Token::Kind::kText;
  }
  return tokens;
}

}  // namespace relicfs::uniform
