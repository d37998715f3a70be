#include "codecs/mail/mime/digest.h"

#include <algorithm>
#include <optional>

#include "codecs/mail/header/header.h"
#include "codecs/mail/header/its_line.h"
#include "codecs/mail/mime/multipart.h"
#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

enum class RuleKind {
  kNone,
  // RFC 1153 has 70 hyphens and then 30. Mailman 2.0 had a rule of its own.
  kLong,
  // RFC 934 allows any, and MH wrote `------- Message 2`.
  kShort,
};

RuleKind kind_of_rule(std::string_view line) {
  constexpr size_t kLongRule = 20;
  constexpr size_t kShortRule = 3;
  if (line.find_first_not_of('-') != kNowhere) {
    if (line == "--__--__--") {
      return RuleKind::kLong;
    }
    return line.starts_with("------- ") && !line.ends_with('-') ? RuleKind::kShort
                                                                : RuleKind::kNone;
  }
  if (line.size() >= kLongRule) {
    return RuleKind::kLong;
  }
  return line.size() >= kShortRule ? RuleKind::kShort : RuleKind::kNone;
}

struct Rule {
  RuleKind kind = RuleKind::kNone;
  std::string_view line;
  // From the first line after it that is not blank, to the body's end.
  std::string_view after;
};

// The first in `text`, which begins with a line.
std::optional<Rule> find_rule(std::string_view text) {
  for (size_t at = find_rare_line(text, kTwoHyphens); at != kNowhere;
       at = find_rare_line(text, kTwoHyphens, at + 1)) {
    std::string_view after = text.substr(at);
    const std::string_view line = strip(take_line(after));
    if (const RuleKind kind = kind_of_rule(line); kind != RuleKind::kNone) {
      while (!after.empty() && strip(first_line(after)).empty()) {
        take_line(after);
      }
      return Rule{.kind = kind, .line = line, .after = after};
    }
  }
  return std::nullopt;
}

// Replies quote a sender and a subject under a rule too, but a digest may drop any one field.
bool begins_article(std::string_view text, bool named_digest) {
  const std::string_view line = first_line(text);
  if (field_name(line).empty()) {
    return parse_its_line(line).has_value();
  }
  Header header;
  header.parse(text.substr(0, find_rare_line(text, kTwoHyphens)));
  const bool sent = header.has(FieldKind::kFrom) || header.has(FieldKind::kSender);
  const bool dated = header.has(FieldKind::kDate);
  return (sent && dated) || (named_digest && (sent || dated) && header.has(FieldKind::kSubject));
}

bool is_named_digest(std::string_view subject, std::string_view body) {
  constexpr size_t kLongestTitle = 100;
  const std::string_view title = first_line(strip(body).substr(0, kLongestTitle));
  return !ascii::istarts_with(subject, "re:") &&
         (find_any_case(subject, "digest") != kNowhere || title.find("Digest") != kNowhere);
}

bool is_closing(const Rule& rule) {
  return rule.after.empty() || ascii::istarts_with(strip(first_line(rule.after)), "End of ") ||
         rule.line.starts_with("------- End");
}

// Up to the rule, less the blank lines before that.
std::string_view cut_at(std::string_view article, const Rule& rule) {
  article = article.substr(0, position_in(article, rule.line));
  return article.substr(0, article.find('\n', ascii::trim_right(article).size()) + 1);
}

}  // namespace

std::vector<std::string_view> find_articles(std::string_view subject, std::string_view body,
                                            size_t most) {
  std::vector<std::string_view> articles;
  std::optional<Rule> rule = find_rule(body);
  const bool named = rule && is_named_digest(subject, body);
  // Under a long rule, short ones belong to the articles, such as those round a forwarded message.
  bool long_only = false;
  std::optional<Rule> closing;
  for (; rule && articles.size() <= most; rule = find_rule(rule->after)) {
    if (long_only && rule->kind != RuleKind::kLong) {
      continue;
    }
    if (begins_article(rule->after, named)) {
      if (!articles.empty()) {
        articles.back() = cut_at(articles.back(), *rule);
      }
      articles.push_back(rule->after);
      long_only = rule->kind == RuleKind::kLong && (long_only || articles.size() == 1);
      closing.reset();
    } else if (!articles.empty() && !closing && is_closing(*rule)) {
      closing = rule;
    }
  }
  if (closing) {
    articles.back() = cut_at(articles.back(), *closing);
  }
  // One message under a rule is mostly a forwarded one.
  articles.resize(articles.size() == 1 && !named ? 0 : std::min(articles.size(), most));
  return articles;
}

std::string unstuffed(std::string_view article) {
  constexpr std::string_view kStuffed = "- -";
  std::string text;
  for (size_t at = 0; (at = find_rare_line(article, kStuffed, text.empty() ? 0 : 1)) != kNowhere;) {
    text += article.substr(0, at);
    article.remove_prefix(at + kStuffed.size() - 1);
  }
  return text += article;
}

}  // namespace relicfs::mail
