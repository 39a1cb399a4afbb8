//! Delta networks of finite queues, after Makrucki and Mudge.
