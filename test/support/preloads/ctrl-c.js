// Turns a message from the test into the event that Node emits when Ctrl-C is pressed in a console.
process.on('message', () => process.emit('SIGINT', 'SIGINT'));
process.channel.unref();
