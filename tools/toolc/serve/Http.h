// An HTTP/1.1 server. One thread serves every connection and waits on none.

#pragma once

#include "frontend/Diagnostics.h"

#include <functional>

namespace toolc::serve {

struct Request {
  std::string_view method, path, body;
  /// What follows the `?` of the target, still escaped.
  std::string_view query;
};

constexpr std::string_view htmlType = "text/html; charset=utf-8";

struct Reply {
  unsigned status = 200;
  std::string body;
  std::string_view type = "application/json";
  /// For status 405, the methods that the path does take.
  std::string_view allow;
};

/// `{"error": …, "message": …}`.
Reply errorReply(unsigned status, std::string_view error,
                 std::string_view message);

struct HttpOptions {
  std::string host;
  uint16_t port;
  /// The origins whose pages may read replies, in lowercase; `*` is any.
  std::vector<std::string> origins;
  std::function<Reply(const Request &)> handle;
  /// Gets the server's URL, once it takes connections.
  std::function<void(const std::string &)> onListening;
};

/// Serves until SIGTERM or SIGINT, and then finishes the requests in flight.
void serveHttp(const HttpOptions &options, Diagnostics &diagnostics);

} // namespace toolc::serve
